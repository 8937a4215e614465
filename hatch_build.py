"""Compiles the aligner's inner loop as lexweave is installed. With no C compiler, numpy does that work."""

import os
import shlex
import subprocess
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SOURCE = "src/lexweave/align/learned/forest_kernel.c"


class CompileKernel(BuildHookInterface):
    def initialize(self, version, build_data):
        library = Path(SOURCE).with_suffix(".bin")
        # A new file, since a running process may have the old one mapped.
        Path(self.root, library).unlink(missing_ok=True)
        compiler = shlex.split(os.environ.get("CC") or "cc")
        command = [*compiler, "-O3", "-shared", "-fPIC", "-o", library, SOURCE]
        try:
            subprocess.run(command, cwd=self.root, check=True, capture_output=True)
        except (OSError, subprocess.CalledProcessError) as error:
            self.app.display_warning(
                f"the aligner will be slower, as its inner loop was not compiled: {error}"
            )
            return
        build_data["artifacts"].append(f"/{library.as_posix()}")
        build_data["pure_python"] = False
        build_data["infer_tag"] = True
