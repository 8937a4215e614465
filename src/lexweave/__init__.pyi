# The public API: a line for each name.

from .align.rules.criteria import Criterion as Criterion
from .align.rules.criteria_files import condition as condition
from .align.rules.criteria_files import default_criteria as default_criteria
from .api.settings import Extraction as Extraction
from .api.store import Store as Store
from .api.store import open as open
from .concepts.filter import ConceptFilter as ConceptFilter
from .concepts.model import Concept as Concept
from .concepts.model import Evidence as Evidence
from .errors import InputError as InputError
from .errors import LexweaveError as LexweaveError
from .errors import NotFoundError as NotFoundError
from .errors import StoreError as StoreError
from .errors import advising_flags as advising_flags
from .reading.loading import ReadOptions as ReadOptions
from .store.runs import Run as Run
