"""Galician."""

from dataclasses import replace

from lexweave.lang.romance import ROMANCE

LANGUAGE = replace(ROMANCE, letters="áéíñóúü", reflexive="{}se".format)
