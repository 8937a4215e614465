"""Rewrites the lock of the private server's jars. Needs Maven: `python scripts/lock_jars.py 5.26.30`."""

import argparse
import hashlib
import shutil
import subprocess
import tempfile
from pathlib import Path

LOCK = Path(__file__).parents[1] / "src/lexweave/server/jars.lock"
HEADER = "# Written by scripts/lock_jars.py. Each line: group:artifact:version[:classifier] bytes SHA-256\n"
POM = """<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>lexweave</groupId><artifactId>server</artifactId><version>0</version>
  <dependencies>
    <dependency><groupId>org.neo4j</groupId><artifactId>neo4j</artifactId><version>{}</version></dependency>
  </dependencies>
</project>
"""
COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies"


def lock_line(jar: Path, repository: Path) -> str:
    *group, artifact, version, _ = jar.relative_to(repository).parts
    classifier = jar.stem.removeprefix(f"{artifact}-{version}").removeprefix("-")
    coordinates = ":".join(filter(None, [".".join(group), artifact, version, classifier]))
    content = jar.read_bytes()
    return f"{coordinates} {len(content)} {hashlib.sha256(content).hexdigest()}\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("version", help="a release of Neo4j Community")
    version = parser.parse_args().version
    maven = shutil.which("mvn") or parser.error("mvn is not on PATH")
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "pom.xml").write_text(POM.format(version))
        options = ["-DincludeScope=runtime", "-Dmdep.useRepositoryLayout=true", "-DoutputDirectory=jars"]
        subprocess.run([maven, "-B", "-q", "--strict-checksums", COPY, *options], cwd=scratch, check=True)
        repository = Path(scratch, "jars")
        lines = sorted(lock_line(jar, repository) for jar in repository.rglob("*.jar"))
    LOCK.write_text(HEADER + "".join(lines), newline="\n")
    print(f"locked {len(lines)} jars in {LOCK}")


if __name__ == "__main__":
    main()
