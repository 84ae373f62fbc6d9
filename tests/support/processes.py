"""Running other programs."""

import os
import subprocess


def run(*command, status=0, text=True, **options):
    """Fails the test with the program's output unless it exits with `status`; None allows any."""
    done = subprocess.run([*map(str, command)], capture_output=True, text=text, **options)
    assert status in (None, done.returncode), done.stdout[-4000:] + done.stderr[-4000:]
    return done


def pixlock(*arguments, **options):
    return run(os.environ["PIXLOCK"], *arguments, **options)
