"""Brings the trees and tokens of spaCy's pipelines into line with Universal Dependencies."""
