"""An executor on a Dask cluster: `remote` is the workers' side, and the rest the judge's."""
