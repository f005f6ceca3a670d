"""`Self` and `Unpack`, which must exist at run time for `typing.get_type_hints`."""

import sys
from typing import TYPE_CHECKING, Any

__all__ = ["Self", "Unpack"]

if sys.version_info >= (3, 11):
    from typing import Self, Unpack
elif TYPE_CHECKING:
    from typing_extensions import Self, Unpack
else:
    # Python 3.10 has neither, and the package has no dependency. So there both read as `Any`.
    Self = Any

    class Unpack:
        def __class_getitem__(cls, keywords):
            return Any
