"""Slovenian, whose adjectives have the base forms of Croatian ones."""

from dataclasses import replace

from lexweave.lang import hr

LANGUAGE = replace(hr.LANGUAGE, negators="ne brez", reflexive="{} {}".format)
