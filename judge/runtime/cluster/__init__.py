"""An executor on a Dask cluster: `executor` is the judge's side, `remote` the workers'."""
