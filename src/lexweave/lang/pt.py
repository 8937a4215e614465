"""Portuguese."""

from dataclasses import replace

from lexweave.lang.romance import ROMANCE

LANGUAGE = replace(ROMANCE, letters="àáâãçéêíóôõú", citation_markers="o a os as", reflexive="{}-se".format)
