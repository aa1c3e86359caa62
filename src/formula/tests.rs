use std::collections::BTreeMap;
use std::f64::consts::PI;

use super::*;

const T: f64 = 0.37;
const X: f64 = 0.6;

type Parameters<'a> = &'a [(&'a str, f64)];

const USUAL: Parameters = &[("eps", 0.05), ("k2", 3.0)];

fn parse_with(parameters: Parameters, text: &str) -> Result<Expression> {
    let parameters: BTreeMap<String, f64> =
        parameters.iter().map(|&(name, value)| (name.into(), value)).collect();
    for name in parameters.keys() {
        assert_eq!(parameter_name_fault(name), None, "{name}");
    }
    Expression::parse(
        "f",
        text,
        Scope { variables: &[Variable::Theta, Variable::X], parameters: &parameters },
    )
}

fn parse(text: &str) -> Result<Expression> {
    parse_with(USUAL, text)
}

#[track_caller]
fn assert_reads_with(parameters: Parameters, forms: &[&str], expected: f64) {
    for text in forms {
        let formula = parse_with(parameters, text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let value = formula.in_theta(T, [X, 0.0]).value;
        assert!((value - expected).abs() < 1e-14, "{text} gave {value}, not {expected}");
    }
}

#[track_caller]
fn assert_reads(forms: &[&str], expected: f64) {
    assert_reads_with(USUAL, forms, expected);
}

#[track_caller]
fn assert_refused_with(parameters: Parameters, forms: &[&str], cause: &str) {
    for text in forms {
        let error = parse_with(parameters, text).expect_err(text);
        assert!(error.message.contains(cause), "{text}: {error}");
    }
}

#[track_caller]
fn assert_refused(forms: &[&str], cause: &str) {
    assert_refused_with(USUAL, forms, cause);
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
        ("1 + cos2(θ)", 7, "ambiguous"),
        ("2*(1+x", 2, "never closed"),
        ("1 +", 3, "ends"),
        ("", 0, "ends"),
        ("1 000", 2, "operator"),
        ("x)", 1, "`)`"),
        ("y = 1 + cso(x)", 8, "`cos`"),
        ("2y = x", 3, "before `=`"),
        ("1e999", 0, "finite"),
        ("min(1)", 5, "2 arguments"),
        ("1.2.3", 3, "operator"),
    ] {
        let error = parse(text).expect_err(text);
        assert!(error.message.contains(cause), "{text}: {error}");
        assert_eq!(error.position, Some(position), "{text}: {error}");
    }
}

#[test]
fn a_power_flattened_by_a_pdf_is_refused() {
    assert_refused(
        &[
            "cos2(θ)",
            "sqrt(1 + sin2(θ + π/3))",
            "cos2 (θ)",
            "cos2\u{2061}(𝜃)",
            "Cos2[θ]",
            "cos4 θ + sin4 θ",
            "0.1epscos2(θ)",
            "sin−1(x)",
            "tan-1 x",
            "log3(x)",
            "xlog10(x)",
        ],
        "ambiguous",
    );
    assert_refused(&["cos2(θ)"], "`cos(…)^2`");
}

#[test]
fn a_multiple_that_no_pdf_would_give_is_still_a_multiple() {
    assert_reads(
        &["cos2θ", "cos 2θ", "cos2theta", "cos2 theta", "cos2𝜃", "cos 2(θ)", "cos2.0(θ)", r"\cos2(\theta)"],
        (2.0 * T).cos(),
    );
    assert_reads(&["sin2πx", "sin2 pi x", "sin2π(x)"], (2.0 * PI * X).sin());
    assert_reads(&["exp2x", "exp 2(x)", "exp2.0x"], (2.0 * X).exp());
    assert_reads(&["log2x", "log 2x"], (2.0 * X).ln());
    assert_reads(&["exp2", "exp2 + 0"], 2.0_f64.exp());
}

#[test]
fn a_librarys_function_is_never_split() {
    assert_reads(&["np.exp2(x)", "exp2(x)", "Math.exp2 (x)", "np.power(2, x)"], X.exp2());
    assert_reads_with(&[("p", 3.0)], &["np.log1p(x)"], X.ln_1p());
    assert_reads_with(&[("m1", 3.0)], &["math.expm1(x)"], X.exp_m1());
    assert_refused_with(&[("c", 3.0)], &["np.sinc(x)"], "unknown name `sinc`");
}

#[test]
fn logarithms_and_angles_are_read_as_they_are_written() {
    assert_reads(&["log10(x)", "np.log10(x)", "log10 x", r"\log_{10} x", "log₁₀(x)", "LOG10(x)"], X.log10());
    assert_reads(&["log2(x)", r"\log_2(x)"], X.log2());
    assert_reads(&["log2.5"], 2.5_f64.ln());
    assert_reads(&["atan2(-x, -θ)", "np.arctan2(-x, -θ)"], (-X).atan2(-T));
    assert_reads(
        &[
            "45 deg",
            "45deg",
            "45 Degrees",
            r"45\degree",
            r"45\,\mathrm{deg}",
            r"45\text{ deg}",
            "np.radians(45)",
        ],
        PI / 4.0,
    );
    assert_reads(&["cos(2(θ - 30 deg))"], (2.0 * (T - PI / 6.0)).cos());
    assert_refused(&["2 degrees(x)"], "unknown name");
}

#[test]
fn a_typeface_says_nothing() {
    assert_reads(&[r"\operatorname{cos}(\theta)", r"\mathrm{cos}\,\theta", r"\text{cos} θ"], T.cos());
    assert_reads(&[r"\mathrm{e}^{x}"], X.exp());
    assert_refused(&[r"\operatorname{cso}(x)"], "`cos`");
}

#[test]
fn a_subscript_finds_its_parameter_under_any_spelling() {
    for name in ["theta_0", "theta0", "θ_0", "θ0", "θ₀"] {
        let forms = [r"\theta_0", r"\theta_{0}", r"\vartheta_0", "θ₀", "𝜃₀", "theta0", "theta_0", "θ_{0}"];
        assert_reads_with(&[(name, 0.2)], &forms, 0.2);
        assert_reads_with(&[(name, 0.2)], &[r"\cos 4(\theta-\theta_0)"], (4.0 * (T - 0.2)).cos());
        assert_reads_with(&[(name, 0.2)], &["cos4θ₀"], 0.8_f64.cos());
    }
    for name in ["epsilon_4", "eps4", "ε_4"] {
        let forms = [r"\epsilon_4\cos 4\theta", r"\varepsilon_{4} cos4θ", "ε₄cos4θ", "eps_4cos4θ"];
        assert_reads_with(&[(name, 0.2), ("eps", 9.0)], &forms, 0.2 * (4.0 * T).cos());
    }
    assert_reads_with(&[("a_1", 2.0), ("a1", 3.0), ("a", 4.0)], &["a_{1}", r"\mathrm{a}_1", "a₁"], 2.0);
    assert_reads_with(
        &[("sigma_ls", 2.0)],
        &[r"\sigma_{LS}", r"\sigma_{\mathrm{ls}}", r"\sigma_\text{ls}", r"σ_{\rm ls}"],
        2.0,
    );
}

#[test]
fn a_subscript_is_never_a_factor() {
    assert_refused_with(&[("a", 4.0)], &["a_{2}", "a_2", "a₂"], "unknown name `a_2`");
    assert_refused(&[r"\theta_0"], "`parameters`");
    assert_refused_with(&[("a", 4.0)], &["a_", "a_{}", "a_{1+1}", "a_{1", "a_(2)"], "`_`");
}

#[test]
fn a_left_hand_side_is_skipped() {
    assert_reads(
        &[
            "y = x + θ",
            "y=x+θ",
            "h(x) := x + θ",
            "γ(θ, x) = x + θ",
            r"\gamma(\theta) = x + \theta",
            r"$\sigma_{\mathrm{VL}}\left(\theta\right) = x + \theta$",
            "y = (x <= 1)*(x + θ)",
        ],
        X + T,
    );
}

#[test]
fn an_equation_is_refused() {
    assert_refused(
        &[
            "x = 0.5",
            "2y = x",
            "y^2 = x",
            "-y = x",
            "cos θ = 0.5",
            "cosθ = 0.5",
            r"\cos\theta = 0.5",
            "cos(θ) = 0.5",
            "h(0) = 0.3",
            "f(2θ) = θ",
            "if(x == 0.5, 1, 2)",
            "y = 1 = 2",
            "= 1",
        ],
        "before `=`",
    );
}

#[test]
fn a_parameter_hides_a_new_name() {
    for name in function::UNRESERVED.iter().map(|named| named.name).chain(["deg", "degrees", "y", "e"]) {
        assert_reads_with(&[(name, 3.0)], &[&format!("45 {name}"), &format!("{name}(45)")], 135.0);
    }
    assert_reads_with(&[("Deg", 3.0)], &["45 deg", r"45\deg"], 135.0);
    assert_reads_with(&[("text", 3.0)], &[r"\text{x}"], 3.0 * X);
    assert_reads_with(&[("a_", 3.0), ("a_2", 1.0)], &["a_{2}"], 6.0);
}

#[test]
fn a_new_name_does_not_change_how_a_word_is_split() {
    assert_reads_with(&[("d", 2.0), ("e", 3.0), ("g", 5.0)], &["deg"], 30.0);
    assert_reads_with(&[("de", 2.0), ("gx", 5.0)], &["degx"], 10.0);
    assert_reads_with(&[("p", 3.0)], &["log1p(x)"], (3.0 * X).ln());
    assert_reads_with(&[("m1", 3.0)], &["expm1(x)"], (3.0 * X).exp());
    assert_reads_with(&[("m", 2.0), ("u", 3.0), ("μ", 7.0)], &["mu"], 6.0);
    assert_reads_with(&[("a", 2.0), ("b", 3.0), ("a_b", 7.0)], &["ab"], 6.0);
}

#[test]
fn a_hint_is_near_or_names_the_variables() {
    assert_refused(&["cos(4*phi)", "cos(4*t)", "cos 4φ", r"\gamma(\phi) = 1"], "the angle is called `theta`");
    assert_refused(&["y", "1 + q", "gamma", "remarks"], "only `theta` and `x`");
    assert_refused(&["cosleft(x", "operatorname{cos}x"], "backslash");
    assert_refused(&["sqr(x)"], "did you mean `sqrt`?");
}

#[test]
fn limits_hold() {
    for opener in ["(", "-", "sin ", "2^", "x(", "\\frac{"] {
        assert_refused(&[&format!("{}1", opener.repeat(300))], "nested");
    }
    assert_refused(&[&"1+".repeat(2001)], "too long");
    assert_refused(&[&format!("{}x{}", "(0<".repeat(40), "<1)".repeat(40))], "chained");
    assert_reads(&[&format!("{}1", "1+".repeat(1500))], 1501.0);
}

#[test]
fn derivatives_match_differences_for_every_function() {
    let mut calls = vec!["atan2(θ², 1 + θ)".to_string()];
    for named in function::RESERVED.iter().chain(function::UNRESERVED) {
        let arguments = &["θ²+0.2", "1/(3+θ)", "θ^θ"][..named.function.arity()];
        calls.push(format!("{}({})", named.name, arguments.join(",")));
    }
    for text in calls {
        let f = parse(&text).unwrap();
        let h = 1e-4;
        let [before, here, after] = [T - h, T, T + h].map(|t| f.in_theta(t, [X, 0.0]));
        assert!(((after.value - before.value) / (2.0 * h) - here.first).abs() < 1e-6, "{text}");
        assert!(((after.first - before.first) / (2.0 * h) - here.second).abs() < 1e-5, "{text}");
    }
}
