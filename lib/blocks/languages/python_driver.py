"""Runs Python source blocks. The protocol is described in driven.ts."""
import ast
import json
import math
import numbers
import os
import pprint
import sys
import traceback
import types


def data(value, table, depth=0):
    if table and hasattr(value, "columns") and hasattr(value, "itertuples"):
        value = [[""] + list(value.columns), None] + list(value.itertuples())
    elif table and hasattr(value, "tolist"):
        value = value.tolist()
    elif table and isinstance(value, dict):
        value = list(value.items())
    if isinstance(value, (list, tuple)) and depth < 50:
        rows = depth == 0 and any(isinstance(part, (list, tuple)) for part in value)
        return [None if rows and part is None else data(part, table, depth + 1) for part in value]
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        return {"number": str(value)}
    if isinstance(value, float) and math.isfinite(value):
        return {"number": str(value)}
    return str(value)


def is_top_level_only(node):
    return isinstance(node, ast.ImportFrom) and (
        node.module == "__future__" or node.names[0].name == "*"
    )


def evaluate(request, scope):
    script = request["script"]
    with open(script, encoding="utf-8") as source:
        tree = ast.parse(source.read(), script)
    last = None
    if request["reply"] and "marker" not in request:
        # Wrapping the tree, not the text, leaves multi-line strings and line numbers alone.
        main = ast.parse("def __block__(): pass").body[0]
        main.body = [node for node in tree.body if not is_top_level_only(node)] or main.body
        tree.body = [node for node in tree.body if is_top_level_only(node)] + [main]
        last = ast.parse("__block__()").body[0].value
    elif request["reply"] and tree.body and isinstance(tree.body[-1], (ast.Expr, ast.Return)):
        last = tree.body.pop().value
    exec(compile(tree, script, "exec"), scope)
    return last and eval(compile(ast.Expression(last), __file__, "eval"), scope)


def serve(request, scope):
    try:
        value = evaluate(request, scope)
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        own = [frame for frame in frames if frame.filename != __file__]
        lines = [] if isinstance(error, SyntaxError) else traceback.format_list(own)
        sys.stderr.write("".join(lines + traceback.format_exception_only(type(error), error)))
        return 1
    if request["reply"]:
        text = pprint.pformat(value) if request["pretty"] else str(value)
        with open(request["reply"], "w") as reply:
            json.dump({"text": text, "data": data(value, request["table"])}, reply)
    return 0


def main():
    module = types.ModuleType("__main__")
    sys.modules["__driver__"], sys.modules["__main__"] = sys.modules["__main__"], module
    sys.path[0] = ""
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        stream.reconfigure(encoding="utf-8")
    if "DAYBOOK_REQUEST" in os.environ:
        return serve(json.loads(os.environ.pop("DAYBOOK_REQUEST")), module.__dict__)
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    for line in requests:
        request = json.loads(line)
        status = serve(request, module.__dict__)
        for stream in (sys.__stdout__, sys.__stderr__):
            print(request["marker"], status, file=stream, flush=True)


if __name__ == "__main__":
    sys.exit(main())
