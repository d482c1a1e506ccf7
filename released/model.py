"""What `hulltwist.model` offers that now has its home elsewhere."""

from ..core import fingerprint as fingerprint
from ..core.spec import Spec as Spec
