"""Installs a wheel or a git URL in a new environment, and runs it away from the checkout."""

import re
import subprocess
import sys
import tempfile
import venv
from http.client import HTTPConnection
from pathlib import Path


def try_editor(strutwork, folder):
    command = [strutwork, "serve", "beam.toml", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://([\d.:]+)", server.stdout.readline())[1]
            for path in ("/", "/main.js", "/assess.html"):
                connection = HTTPConnection(address, timeout=30)
                connection.request("GET", path)
                assert connection.getresponse().status == 200, path
        finally:
            server.kill()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        venv.create(Path(folder, "venv"), with_pip=True)
        scripts = Path(folder, "venv", "Scripts" if sys.platform == "win32" else "bin")
        subprocess.run(
            [scripts / "pip", "install", "--quiet", "--no-compile", sys.argv[1]], check=True
        )
        for arguments in (
            "new deep-beam -o beam.toml",
            "check beam.toml --report beam.pdf",
            "validate",
        ):
            subprocess.run(
                [scripts / "strutwork", *arguments.split()],
                cwd=folder,
                check=True,
                stdout=subprocess.DEVNULL,
            )
        assert Path(folder, "beam.pdf").read_bytes().startswith(b"%PDF")
        try_editor(scripts / "strutwork", folder)
