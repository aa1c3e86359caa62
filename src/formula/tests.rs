use std::collections::BTreeMap;
use std::f64::consts::PI;

use super::*;

const T: f64 = 0.37;
const X: f64 = 0.6;

fn parse(text: &str) -> Result<Expression> {
    let parameters = BTreeMap::from([("eps".to_string(), 0.05), ("k2".to_string(), 3.0)]);
    Expression::parse(
        "f",
        text,
        Scope { variables: &[Variable::Theta, Variable::X], parameters: &parameters },
    )
}

#[track_caller]
fn assert_reads(forms: &[&str], expected: f64) {
    for text in forms {
        let value = parse(text).unwrap_or_else(|error| panic!("{text}: {error}")).in_theta(T, X).value;
        assert!((value - expected).abs() < 1e-14, "{text} gave {value}, not {expected}");
    }
}

#[test]
fn typed_and_pasted_forms_match_the_clean_one() {
    assert_reads(
        &[
            "1+0.05*cos(4*theta)",
            "1+0.05cos(4θ)",
            "1 + 0.05 cos 4θ",
            "1+.05cos4θ",
            "1\u{a0}+\u{202f}5e-2·Cos(4×THETA)",
            "1 + eps*np.cos(4*theta)",
            "1+0.05.*cos(4.*theta)",
            "1 + ε cos 4θ",
            "1 + 1/20 cos(4 theta)",
            "1+0.05 Cos[4 θ]",
            "$1 + \\frac{1}{20}\\cos\\left(4\\theta\\right)$",
            "1 + \\epsilon\\,\\cos 4\\theta",
            "1 − −5E−2cos(4𝜃)",
        ],
        1.0 + 0.05 * (4.0 * T).cos(),
    );
    assert_reads(
        &[
            "sin^2(theta)",
            "sin²θ",
            "sin(θ)**2",
            "sin(θ).^2",
            "\\sin^{2}\\theta",
            "sin θ sin θ",
            "sinθ*sinθ",
            "sin(θ)²",
        ],
        T.sin().powi(2),
    );
    assert_reads(
        &[
            "\\sqrt{1+\\cos^2(\\theta-\\frac{\\pi}{3})}",
            "√(1+cos²(θ−π/3))",
            "sqrt(1+cos(θ-60°)^2)",
            "(1+\\cos^2(\\theta-60^\\circ))^½",
        ],
        (1.0 + (T - PI / 3.0).cos().powi(2)).sqrt(),
    );
    assert_reads(&["sin 2πx", "sin(2pix)", "sin(2 pi x)"], (2.0 * PI * X).sin());
}

#[test]
fn precedence_is_that_of_mathematics() {
    assert_reads(&["-x^2", "-x²", "-(x^2)", "0-x x"], -X * X);
    assert_reads(&["2^3^2", "2**3**2"], 512.0);
    assert_reads(&["2^-1", "1/4*2", "√4/4", "|1-|-1.5||", "max(0.5,0)", "k2/6", "2⁻¹", "e^0/2"], 0.5);
    assert_reads(&["0.3 < x < 0.7", "x >= 0.6", "step(x - 0.5)", "if(x > 0.7, 2, 1)"], 1.0);
    assert_reads(&["0.7 < x < 0.9", "0.1 < x ≤ 0.5"], 0.0);
}

#[test]
fn faults_give_their_cause_and_place() {
    for (text, position, cause) in [
        ("1,5", 1, "comma"),
        ("cos(1,5)", 5, "comma"),
        ("1/2x", 3, "ambiguous"),
        ("cos 4*theta", 5, "ambiguous"),
        ("sin^-1(x)", 3, "ambiguous"),
        ("√2x", 2, "ambiguous"),
        ("1 + cso(θ)", 4, "`cos`"),
        ("2*thta", 2, "`theta`"),
        ("sine(x)", 0, "`sin`"),
        ("epsi", 0, "`eps`"),
        ("log10(x)", 0, "unknown"),
        ("2*(1+x", 2, "never closed"),
        ("1 +", 3, "ends"),
        ("", 0, "ends"),
        ("1 000", 2, "operator"),
        ("x)", 1, "`)`"),
        ("y = x", 0, "unknown"),
        ("1e999", 0, "finite"),
        ("min(1)", 5, "2 arguments"),
        ("1.2.3", 3, "operator"),
    ] {
        let error = parse(text).expect_err(text);
        assert!(error.message.contains(cause) && error.position == Some(position), "{text}: {error}");
    }
}

#[test]
fn limits_hold() {
    for opener in ["(", "-", "sin ", "2^", "x(", "\\frac{"] {
        assert!(
            parse(&format!("{}1", opener.repeat(300))).unwrap_err().message.contains("nested"),
            "{opener}"
        );
    }
    assert!(parse(&"1+".repeat(2001)).unwrap_err().message.contains("too long"));
    assert!(
        parse(&format!("{}x{}", "(0<".repeat(40), "<1)".repeat(40))).unwrap_err().message.contains("chained")
    );
    assert_reads(&[&format!("{}1", "1+".repeat(1500))], 1501.0);
}

#[test]
fn derivatives_match_differences_for_every_function() {
    let calls = function::NAMED
        .iter()
        .map(|(name, f)| format!("{name}({})", ["θ²+0.2", "1/(3+θ)", "θ^θ"][..f.arity()].join(",")));
    for text in calls {
        let f = parse(&text).unwrap();
        let h = 1e-4;
        let [before, here, after] = [T - h, T, T + h].map(|t| f.in_theta(t, X));
        assert!(((after.value - before.value) / (2.0 * h) - here.first).abs() < 1e-6, "{text}");
        assert!(((after.first - before.first) / (2.0 * h) - here.second).abs() < 1e-5, "{text}");
    }
}
