"""An executor on a Dask cluster: `remote` is the workers' side, and the rest the judge's."""

from typing import TYPE_CHECKING

from judge.base import lazy

if TYPE_CHECKING:
    from judge.runtime.cluster import executor as executor
else:
    __getattr__ = lazy.submodules(__name__)
