"""Two dependency trees and the links between them, as SVG."""
