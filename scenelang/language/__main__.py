"""Print the Python code that a scene is compiled to: python -m scenelang.language house.scene"""

import ast
import sys
from pathlib import Path

from scenelang.base.decoding import read_source
from scenelang.base.diagnostics import SceneError

from .program import Program

if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        Program(read_source(Path(sys.argv[1])), show=lambda module: print(ast.unparse(module)))
    except SceneError as error:
        sys.exit(str(error))
