"""Libraries that load only when a feature needs them, since CAD hosts share one interpreter."""

from __future__ import annotations

import importlib
from typing import Any

from hullsmith.errors import MissingDependencyError


def require(module: str, purpose: str) -> Any:
    """Import `module`, or say how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0].replace("_", "-")
        raise MissingDependencyError(
            f"{purpose} needs {package}, which did not load ({error}). "
            f"Install it with: python -m pip install {package}"
        ) from error
