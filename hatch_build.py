"""Fits lexweave to the machine on which it is installed."""

import os
import shlex
import subprocess
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface
from packaging.tags import platform_tags

SOURCE = "src/lexweave/align/learned/forest_kernel.c"
COMMON_PLATFORMS = (
    "sys_platform == 'darwin'"
    " or (sys_platform == 'linux' and (platform_machine == 'x86_64' or platform_machine == 'aarch64'))"
    " or (sys_platform == 'win32' and platform_machine == 'AMD64')"
)


class ChooseDependencies(MetadataHookInterface):
    """Leaves out what has no wheel for this machine, where it would stop the whole install."""

    def update(self, metadata):
        has_musl = any(tag.startswith("musllinux") for tag in platform_tags())
        compiled = [] if has_musl else self.config["dependencies-on-common-platforms"]
        metadata["dependencies"] = [
            *self.config["dependencies"],
            *(f"{requirement}; {COMMON_PLATFORMS}" for requirement in compiled),
        ]


class CompileKernel(BuildHookInterface):
    """Compiles the aligner's inner loop. With no C compiler, numpy does that work."""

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
