"""The Flatpak extension, built with its manifest's commands but against this system's GIMP 3."""

import json
import pathlib
import shutil
import subprocess

from conftest import ROOT, variables_for
from support import packages

NAME = "org.gimp.GIMP.Plugin.Respline"


def test_the_extension(tmp_path):
    manifest = json.loads(subprocess.check_output(
        ["flatpak-builder", "--show-manifest", ROOT / f"packaging/flatpak/{NAME}.json"]))
    prefix, environment = pathlib.Path(manifest["build-options"]["prefix"]), variables_for(tmp_path)
    shutil.copytree(ROOT, tmp_path / "source", ignore=shutil.ignore_patterns(".git", "build"))
    try:
        for command in manifest["modules"][-1]["build-commands"]:
            subprocess.run(
                command, shell=True, cwd=tmp_path / "source", check=True, env={
                    **environment, "FLATPAK_DEST": prefix, "FLATPAK_ID": manifest["id"],
                    "FLATPAK_BUILDER_N_JOBS": "2"
                })
        subprocess.run([
            "appstreamcli", "validate", "--no-net", prefix / f"share/metainfo/{NAME}.metainfo.xml"
        ], check=True)
        packages.assert_gimp_scales(
            environment, tmp_path,
            f'(plug-in-path "${{gimp_plug_in_dir}}/plug-ins:{prefix}/plug-ins")\n')
    finally:
        shutil.rmtree(prefix, ignore_errors=True)
