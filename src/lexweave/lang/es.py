"""Spanish."""

from dataclasses import replace

from lexweave.lang.romance import ROMANCE

LANGUAGE = replace(ROMANCE, letters="áéíñóúü", citation_markers="el la los las", reflexive="{}se".format)
