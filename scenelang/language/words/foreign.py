"""Words of other languages, each with what to write here. A method's name starts with a dot."""

_STATEMENTS = {
    "forward backward back left right penup pendown goto": "there is no turtle. Keep a point p and an angle a: "
    "let q = p + rotated((100, 0), a); line p -> q; p = q",
    "pass": "leave it out: a block may be empty.",
    "import include from __import__": "leave it out: sin, sqrt, random and the rest are built in.",
    "global nonlocal": "leave it out: a function can change the names round it.",
    "delattr": "del d[key] removes an item of a dict.",
    "switch match case": "write if, elif and else.",
    "try except finally raise assert": "test with 'if' first, and print( ) what is wrong.",
    "class struct object super property classmethod staticmethod": "keep a record in a dict, as in "
    'let ball = {"pos": (0, 0), "r": 5}, and hand it to functions.',
    "yield async await aiter anext": "make a list, and return that.",
    "with open": "a scene reads no files. Write the data into it, as a list.",
    "printf println cout": 'write print(x), or print("x is {x}").',
    "sleep delay cleardevice clear": "frames start blank. For an animation, write: frames 60; each frame { ... }",
    "kbhit _kbhit getch _getch": 'write: if "left" in keys { ... }',
}

_FUNCTIONS = {
    "set frozenset .add .discard .union .intersection": "a dict does a set's job: let seen = {}; seen[p] = true; "
    "if p in seen { seen.pop(p) }",
    "frozendict": "use a dict, and do not change it.",
    "sentinel": "use none, or a string of your own, for a value that is missing.",
    "map filter": "write [f(x) for x in xs if x > 0].",
    "iter next": "take an item by its index, as in xs[0] or [x for x in xs if x > 0][0].",
    "slice": "write xs[start:stop:step].",
    "repr ascii": "write str(x).",
    "bytes bytearray memoryview .encode": "write a list of numbers, such as [ord(c) for c in s].",
    "complex": "use a point, as in let z = (0.3, 0.5), with z.x and z.y for its parts.",
    "input": "write param n = 5, and give it another value with --set n=7.",
    "type isinstance issubclass callable": 'test x == none, or give a record its kind, as in {"kind": "ball"}.',
    "getattr setattr hasattr vars dir globals locals": 'use a dict: d["x"], d["x"] = 1, and "x" in d.',
    "eval exec compile": "write the formula as a function, as in def f(x) = x ^ 2.",
    "hash id": "use the value itself as a key of a dict. To tell two lists apart, write a is b.",
    "help breakpoint": "print(x) shows a value.",
    "exit quit": "write 'break' to leave a loop, or 'return' to leave a function.",
    "deque .popleft .appendleft": "use a list, with xs.append(x), xs.pop(0) and xs.insert(0, x).",
    "heappush heappop heapify": "keep a list. To take out its least item, write let least = min(xs); xs.remove(least)",
    "defaultdict counter": "use a dict, as in d[key] = d.get(key, 0) + 1.",
    "deepcopy": "write [row[:] for row in rows].",
    "sgn": "write sign(x).",
    "lerp": "write a + (b - a) * t, or for colours mix(a, b, t).",
    "length norm magnitude .length": "write hypot(p) for a point, and len(xs) for a list.",
    "distance": "write dist(p, q).",
}

_MATH = {
    "nan isnan": "there is no nan. Use none for a value that is missing, and test it with == none.",
    "integer": "its functions, such as gcd and isqrt, stand alone. int(x) makes a number whole.",
    "exp2": "write 2 ^ x.",
    "expm1": "write exp(x) - 1.",
    "log1p": "write log(1 + x).",
    "erfc": "write 1 - erf(x).",
    "lgamma": "write log(gamma(x)).",
    "fsum": "write sum(xs).",
    "sumprod": "write dot(p, q), or sum(a * b for a, b in zip(xs, ys)).",
    "fma": "write x * y + z.",
    "fmax fmin": "write max(a, b) or min(a, b).",
    "ldexp": "write x * 2 ^ n.",
    "frexp": "the exponent is floor(log2(abs(x))) + 1.",
    "modf": "write x - trunc(x) for the fraction, and trunc(x) for the rest.",
    "remainder": "write x - y * round(x / y).",
    "nextafter ulp isnormal issubnormal": "use a small number such as 1e-9, or isclose(a, b).",
    "signbit": "write copysign(1, x) < 0.",
    ".is_integer": "write x % 1 == 0.",
}

_RANDOM = {
    "rand": "random() is from 0 to 1, and randint(1, 6) is a whole number.",
    "getrandbits randbytes": "write randint(0, 255), with the end that you need.",
    "getstate setstate systemrandom": "write seed 7, to get the same numbers again.",
    "normalvariate": "write gauss(mu, sigma).",
    "lognormvariate": "write exp(gauss(mu, sigma)).",
    "expovariate": "write -log(1 - random()) / rate.",
    "paretovariate": "write (1 - random()) ^ (-1 / alpha).",
    "weibullvariate": "write alpha * (-log(1 - random())) ^ (1 / beta).",
    "triangular": "for a peak in the middle, write (random(low, high) + random(low, high)) / 2.",
    "binomialvariate": "write sum(random() < p for i in 1..n).",
    "betavariate gammavariate vonmisesvariate": "write gauss(mu, sigma), or choices(xs, weights) for any other spread.",
}

_METHODS = {
    ".push .push_back": "write xs.append(x).",
    ".size": "write len(xs).",
    ".format .format_map": 'put the values into the string, as in "{v:.2f}".',
    ".translate .maketrans": 'write "".join(table.get(c, c) for c in s), with a dict as the table.',
    ".expandtabs": 'write s.replace(chr(9), "    ").',
    ".isidentifier .isprintable": "write s.isalnum(), or test each character with 'in'.",
    ".fromkeys": "write {key: 0 for key in xs}.",
}

WRITTEN_OTHERWISE = {
    word: hint
    for table in (_STATEMENTS, _FUNCTIONS, _MATH, _RANDOM, _METHODS)
    for words, hint in table.items()
    for word in words.split()
}
