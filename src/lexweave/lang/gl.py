"""Galician."""

from dataclasses import replace

from lexweave.lang.romance import ROMANCE

LANGUAGE = replace(ROMANCE, reflexive="{}se".format)
