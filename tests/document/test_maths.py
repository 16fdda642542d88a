import pytest

from scenelang.document.maths import NO_BREAK, in_unicode
from scenelang.document.prose import Formula, said


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("2dy - dx", "2Δy − Δx"),
        ("b^2 - a^2*b + a^2/4", "b² − a²b + a²/4"),
        ("p[k+1]", "pₖ₊₁"),
        ("d12 = -7 + 4*0", "d₁₂ = −7 + 4×0"),
        ("y_min <= y", "yₘᵢₙ ≤ y"),
        ("-3/2,1 -> 0.5,-4", "(−3/2, 1) → (0.5, −4)"),
        ("[2, 8, -2/3], [10, 8, 0]", "[2, 8, −2/3], [10, 8, 0]"),
        ("sqrt(r^2 - x^2)", "√(r² − x²)"),
    ],
)
def test_a_formula_is_set_as_mathematics(written, shown):
    assert in_unicode(Formula(written)).replace(NO_BREAK, " ") == shown


def test_only_the_template_has_formulas():
    phrase = said("{name} has $dx = {n}$", name="$dx$ {n} -1", n=-1)
    assert (
        phrase == "$dx$ {n} -1 has dx = -1" and in_unicode(phrase).replace(NO_BREAK, " ") == "$dx$ {n} -1 has Δx = −1"
    )
