"""An executor on a Dask cluster: `executor` is the judge's side, `remote` the workers'."""

from typing import TYPE_CHECKING

from judge.base import lazy

if TYPE_CHECKING:
    from judge.runtime.cluster import executor as executor
else:
    __getattr__ = lazy.submodules(__name__)
