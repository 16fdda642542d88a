"""Statements and functions of other languages, each with what to do here."""

WRITTEN_OTHERWISE = {
    word: hint
    for words, hint in {
        "forward backward back left right penup pendown goto": "there is no turtle. Keep a point p and an angle a: "
        "let q = p + rotated((100, 0), a); line p -> q; p = q",
        "pass": "leave it out: a block may be empty.",
        "import include": "leave it out: sin, sqrt, random and the rest are built in.",
        "global nonlocal": "leave it out: a function can change the names round it.",
        "del": "xs.pop(i) removes an item of a list.",
        "switch match": "write if, elif and else.",
        "printf println cout": 'write print(x), or print("x is {x}").',
        "range": "a range is written 0..9, and includes both ends.",
        "pow": "a power is written x ^ 2.",
        "str": 'put a value into a string with braces, as in "score {n}".',
        "list": "a range is a list already, and xs[:] copies one.",
        "rand": "random() is from 0 to 1, and randint(1, 6) is a whole number.",
        "sign sgn": "write 1 if x > 0 else -1 if x < 0 else 0.",
        "map filter": "write [f(x) for x in xs if x > 0].",
    }.items()
    for word in words.split()
}
