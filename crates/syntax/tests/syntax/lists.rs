use thue_mahler_syntax::{Draft, List};

/// The echo or the error of each entry, and then the warnings.
fn read(text: &str, columns: Option<&str>) -> Vec<String> {
    let lines = text.lines().map(|line| Ok(line.to_owned()));
    let mut list = List::new(lines, columns.map(|names| names.parse().unwrap()));
    let echo = |draft: Draft| {
        draft
            .finish()
            .map(|problem| problem.to_string())
            .map_err(|error| error.to_string())
    };
    let entries = list.by_ref().map(|entry| {
        entry
            .unwrap()
            .draft()
            .and_then(echo)
            .unwrap_or_else(|error| error)
    });
    let entries: Vec<String> = entries.collect();
    [entries, list.take_warnings()].concat()
}

const FORM: &str = "x^3 + x^2y - 3xy^2 - y^3";

#[test]
fn every_layout_of_a_table_gives_the_same_form() {
    for text in [
        "1 1 -3 -1",
        "1\t1\t-3\t-1\t",
        "1;1;−3;-1",
        "\"1\",\"1\",\"-3\",\"-1\"",
        "a,b,c,d\n1,1,-3,-1\n,,,\na,b,c,d",
        "\u{feff}sep=;\nForms of small discriminant;;;\n;;;\n\nA;B;C;D\n1.0;1.0;-3.0;-1.0",
        "Table of each equation\n d  c b a\n-1 -3 1 1",
        ",a,b,c,d\n0,1,1,-3,-1",
        "Equation\n[1, 1, -3, -1]",
    ] {
        assert_eq!(read(text, None), [format!("{FORM} = 1")], "{text}");
    }
    for text in ["37 1 1 -3 -1", "37a,1,1,-3,-1", "N a b c d\n37 1 1 -3 -1"] {
        assert_eq!(read(text, Some("_,a,b,c,d")), [format!("{FORM} = 1")]);
    }
}

#[test]
fn further_columns_count_or_are_named_once() {
    let text = "D,a,b,c,d,Primes,note,multiplier\n148,1,1,-3,-1,\"2,3\",\"two\nlines\",5\n148,1,1,-3,-1,[7,2]";
    let found = read(text, None);
    assert_eq!(
        found[..2],
        [
            format!("{FORM} = ±5 * 2^a * 3^b"),
            format!("{FORM} = ±2^a * 7^b")
        ]
    );
    assert!(found.len() == 3 && found[2].contains("the columns \"D\", \"note\" are ignored"));

    let text = "{\"Form\":[1,1,-3,-1],\"PRIMES\":[2],\"S\":[3]}\n{\"form\":[1,1,-3,-1],\"n\":2}";
    let found = read(text, None);
    assert_eq!(
        found[..2],
        [format!("{FORM} = ±2^a"), format!("{FORM} = 1")]
    );
    assert!(
        found.len() == 4
            && found[2].contains("line 1: the key \"S\"")
            && found[3].contains("line 2: the key \"n\"")
    );
}

#[test]
fn a_row_of_totals_is_no_form() {
    for text in [
        "#,a,b,c,d\n1,1,1,-3,-1\nTotal,1,1,-3,-1",
        "name;a;b;c;d\ntotally real;1;1;-3;-1\n\"TOTAL:\";1;1;-3;-1",
    ] {
        let found = read(text, None);
        assert_eq!(found[0], format!("{FORM} = 1"));
        assert_eq!(found[2..], ["line 3: this row of totals is passed over"]);
    }
}

#[test]
fn a_spreadsheet_s_failed_cell_is_no_comment() {
    for text in [
        "a,b,c,d\n1,1,-3,-1\n#DIV/0!,0,0,-2",
        "1;1;-3;-1\n#N/A;0;0;-2",
        "1 1 -3 -1 # why not?\n#done!\n37 1 1 -3 #REF!",
    ] {
        let found = read(text, None);
        assert_eq!(found[0], format!("{FORM} = 1"));
        assert!(
            found.len() == 2 && found[1].contains("unexpected '#'"),
            "{found:?}"
        );
    }
}

#[test]
fn our_own_counts_are_read_as_the_equations_that_they_count() {
    let text = "a,b,c,d,primes,multiplier,kind\n0,1,0,7,2,1,one-unknown\n1,0,0,-2,,6,two-unknowns-either-sign\n\
        0,1,0,7,2 3 5,1,respelt x^2 + 7 = 6^n";
    assert_eq!(
        read(text, None),
        ["x^2 + 7 = 2^a", "x^3 - 2y^3 = ±6", "x^2 + 7 = 6^n * 5^a"]
    );
}

#[test]
fn an_ambiguous_row_names_the_cause_and_the_option() {
    for (text, words) in [
        (
            "37 1 1 -3 -1",
            "has 5 numbers, and the 37 could be the discriminant of a cubic beside it; if it is, name its columns in a header, or as with --columns",
        ),
        ("37a1 1 1 -3 -1", "--columns _,a,b,c,d"),
        ("x^3-2y^3\t5", "--columns equation,multiplier"),
        (
            "a,b,c,d,primes\n1,1,-3,-1,2,3",
            "has 6 cells, but there are 5 columns",
        ),
        ("a b c d multiplier\n1 1 -3 5", "has 4 cells"),
        ("a;b;c;d\n1;1;1.000;2", "in the cell for c"),
        ("a;b;c;d\n1;1;1 -3;2", "has a space"),
        ("a,b,c,d\n1,0,0,(2)", "is in brackets"),
        ("1,0,0,(2)", "is in brackets"),
        ("a,b,c,d\n1,1,,2", "the cell for c is empty"),
        ("D,A,B,C,D\n148,1,1,-3,-1", "two columns d"),
        ("D,a,b,c\n49,1,-2,-1", "could be a discriminant"),
        ("equation,a,b,c,d\nx^3-2y^3,1,0,0,2", "disagree"),
        (
            "{\"form\":[1,0,0,2],\"primes\":[2],\"Primes\":[3]}",
            "given twice",
        ),
    ] {
        assert!(
            read(text, None)[0].contains(words),
            "{text}: {:?}",
            read(text, None)
        );
    }
}

const TWO_FORMS: [&str; 2] = ["x^3 - 2y^3 = 1", "x^3 + x^2y - 3xy^2 - y^3 = 1"];

#[test]
fn a_whole_list_is_read_as_each_program_prints_it() {
    for text in [
        // GP
        "%1 = [[1, 0, 0, -2], [1, 1, -3, -1]]",
        "%2 = \n[1 0  0 -2]\n\n[1 1 -3 -1]\n",
        "[1, 0, 0, -2; 1, 1, -3, -1]",
        "M = [1, 0, 0, -2;\\\n 1, 1, -3, -1];",
        "%5 = List([[1, 0, 0, -2], [1, 1, -3, -1]])",
        "[[1, 0, 0, -2]~, [1, 1, -3, -1]~]~",
        "Mat([1, 0, 0, -2])\n%9 = Vecsmall([1, 1, -3, -1])",
        "%7 = [x^3 - 2*y^3, x^3 + y*x^2 - 3*y^2*x - y^3]",
        "\\\\ a b c d\n/* two\nforms */\n[1,0,0,-2] \\\\ D = -108\n%3 = x^3+x^2*y-3*x*y^2-y^3 \\\\ totally real",
        "[\n[1,0,0,-2], \\\\ first ]\n[1,1,-3,-1]\n]",
        // Sage and Python
        "[(1, 0, 0, -2), (1, 1, -3, -1)]",
        "Out[3]: \n[(1, 0, 0, -2),\n (1, 1, -3, -1)]",
        "forms = [  # two\n    (1, 0, 0, -2),\n    (1, 1, -3, -1),\n]",
        "((1, 0, 0, -2), (1, 1, -3, -1))",
        "['x^3 - 2*y^3', 'x**3 + x**2*y - 3*x*y**2 - y**3']",
        "[ 1  0  0 -2]\n[-----------]\n[ 1  1 -3 -1]",
        // Magma and Mathematica
        "[ <1, 0, 0, -2>, <1, 1, -3, -1> ]",
        "// forms\nL := [\n    [ 1, 0, 0, -2 ], // -108\n    [ 1, 1, -3, -1 ]\n];",
        "[\n    x^3 - 2*y^3,\n    x^3 + x^2*y -\n        3*x*y^2 - y^3\n]",
        "[* <1, 0, 0, -2>,\n<1, 1, -3, -1> *]",
        "{@ <1, 0, 0, -2>, <1, 1, -3, -1> @}",
        "( 1  0  0 -2)\n<1, 1, -3, -1>",
        "{{1, 0, 0, -2}, {1, 1, -3, -1}}",
        // NumPy
        "[[ 1  0  0 -2]\n [ 1  1 -3 -1]]",
        "array([[ 1,  0,  0, -2],\n       [ 1,  1, -3,\n        -1]],\n      dtype=int32)",
        "array([[ 1.,  0.,  0., -2.],\n       [ 1.,  1., -3., -1.]], dtype=float32)",
        "[[ 1.e+00  0.e+00  0.e+00 -2.e+00]\n [ 1.e+00  1.e+00 -3.e+00 -1.e+00]]",
        "[array([ 1,  0,  0, -2]), array([ 1,  1, -3, -1], dtype=int32)]",
        "[(np.int64(1), np.int64(0), np.int64(0), np.int64(-2)), (1, 1, -3, -1)]",
        "1.000000000000000000e+00 0.0e+00 0E+00 -2.00E+00\n1E+00,1E+00,-3E+00,-1E+00",
        // pandas
        ",0,1,2,3\n0,1,0,0,-2\n1,1,1,-3,-1",
        "     form\n0  x^3 - 2*y^3\n1  x^3 + x^2*y - 3*x*y^2 - y^3",
        "sep=;\n;0;1;2;3;\n;;;;\n0;1;0;0;-2;\n1;1;1;-3;-1",
        "   0  1  2  3\n0  1  0  0 -2\n1  1  1 -3 -1",
        "   a  b  c  d\n0  1  0  0 -2\n1  1  1 -3 -1",
        "            form  m\n0  (1, 0, 0, -2)  1\n1 (1, 1, -3, -1)  1",
        "form\n\"(1,0,0,-2)\"\n\"1, 1, -3, -1\"",
        r#"[{"a":1,"b":0,"c":0,"d":-2},{"a":1,"b":1,"c":-3,"d":-1}]"#,
        // JSON
        "[\n  [\n    1,\n    0,\n    0,\n    -2\n  ],\n  {\n    \"form\": [1, 1, -3, -1]\n  }\n]",
        "{\n  \"form\": [\n 1, 0, 0, -2e0]\n}\n{\n  \"form\": \"(1,1,-3,-1)\"\n}",
        r#"["x^3 - 2 \\cdot y^3", ["1", "1", "-3", "-1"]]"#,
        // Markdown
        "# Forms\n| a | b | c | d |\n|--:|:-:|---|---|\n| 1 | 0 | 0 | -2 |\n| 1 | 1 | -3 | -1 |",
        "|    |   0 |   1 |   2 |   3 |\n|---:|---:|---:|---:|---:|\n| 0 | 1 | 0 | 0 | -2 |\n| 1 | 1 | 1 | -3 | -1 |",
        "**Form** | $m$\n--- | ---\n$x^3 - 2y^3$ | 1\n`[1, 1, -3, -1]` |",
        "* x^3 - 2y^3 = 1\n* x^3 + x^2y - 3xy^2 - y^3 = 1",
        "  + x^3 - 2y^3\n  + x^3 + x^2y - 3xy^2 - y^3",
        "- $x^3 - 2y^3$\n- `[1, 1, -3, -1]`",
    ] {
        assert_eq!(read(text, None), TWO_FORMS, "{text}");
    }
}

#[test]
fn brackets_and_slashes_within_one_equation_make_no_list_and_no_comment() {
    for text in [
        "[1, 0, 0, -2] = 5",
        "[(1), 0, 0, -2^3]",
        "F := [1, 0, 0, -2];",
        "(x^2 + y^2)(x - 2y)",
        "[x^2 + y^2][x - 2y] = 5",
        "{\\displaystyle x^3 + y^3 = 728}, (x,y) = 1",
        "|x^3 - 2y^3|",
        "x^3 - 2y^3 \\\\ &= 5 \\\\",
        "x^3 + \\\\ 2y^3 = 3",
        "2 x^3 - 3 y^3 = 2^a*5^b",
        "-x^3 + 2*y^3 = -1",
    ] {
        let alone = Draft::parse(text).unwrap().finish().unwrap().to_string();
        assert_eq!(
            read(&format!("{text}\n{text}"), None),
            [&*alone; 2],
            "{text}"
        );
    }
    assert!(read("x^2 + x // 2 = 2^n", None)[0].contains("'/'"));
}

#[test]
fn an_open_bracket_in_one_equation_costs_no_other() {
    for text in ["[1,0,0,-2", "(x + y(x^2 + 1)", "{\"form\": [1, 0"] {
        let found = read(&format!("{text}\nx^3 - 2y^3\n1 1 -3 -1"), None);
        assert_eq!(found[1..], TWO_FORMS, "{text}");
    }
}

#[test]
fn a_list_that_is_not_all_there_has_an_error_in_the_gap() {
    for (text, words) in [
        (
            "array([[1, 0, 0, -2],\n ...,\n [1, 1, -3, -1]], shape=(400, 4))",
            "left a part out",
        ),
        ("[[1 0 0 -2]\n ...\n [1 1 -3 -1]]", "left a part out"),
        ("[[1 0 0 -2]\n [1 2 ... 3 4]]", "left a part out"),
        ("%1 = [[1, 0, 0, -2], [1, 0, 0, 5[+++]", "left a part out"),
        ("%1 = [[1, 0, 0, -2], [+++]", "left a part out"),
        (
            "   0  1  2  3\n0  1  0  0 -2\n.. .. .. .. ..",
            "left a part out",
        ),
        ("form\nx^3 - 2*y^3\nx^3 + x*y^2...", "left a part out"),
        ("[x^3 - 2*y^3,\n x^3 + x*y^2", "never closed"),
        ("[[1, 0, 0, -2],\n", "items may be missing"),
        ("[[1, 0, 0, -2]\n] * 2", "more text follows"),
        ("[[1, 0, 0, -2], [1, 0, 0, -1\n2]]", "column"),
    ] {
        let found = read(text, None);
        assert_eq!(found[0], TWO_FORMS[0], "{text}");
        assert!(found[1].contains(words), "{text}: {found:?}");
    }
}

#[test]
fn a_float_counts_only_if_it_shows_the_whole_integer() {
    for (cell, value) in [("1E+02", "100"), ("1.25e2", "125"), ("1.2300E+03", "1230")] {
        assert_eq!(
            read(&format!("1 0 0 -{cell}"), None),
            [format!("x^3 - {value}y^3 = 1")]
        );
    }
    for cell in [
        "1.23E+03",
        "1.23457E+11",
        "1E+11",
        "1.000000000000000000e+17",
    ] {
        assert!(read(&format!("1 0 0 {cell}"), None)[0].contains("may have been rounded"));
    }
    assert!(read("1 0 0 2.5E+00", None)[0].contains("is no integer"));
}

#[test]
fn m_rhs_and_s_are_the_multiplier_and_the_primes() {
    for (text, columns) in [
        ("a,b,c,d,m,S\n1,0,0,-2,5,\"2,3\"", None),
        ("FORM;RHS;S\n(1,0,0,-2);5;{2, 3}", None),
        ("form,m,S\n(1,0,0,-2),5,(2,3)", None),
        (
            "| equation | m | S |\n|-|-|-|\n| \\|x^3 - 2y^3\\| | 5 | 2, 3 |",
            None,
        ),
        (r#"{"form": [1,0,0,-2], "rhs": 5, "S": [2, 3]}"#, None),
        ("[[1,0,0,-2,5,[2,3]]]", Some("a,b,c,d,m,S")),
        ("[ <x^3 - 2*y^3, 5, [2, 3]> ]", Some("form,m,S")),
        ("-108 x^3 - 2*y^3 5 2..3", Some("_,equation,m,S")),
    ] {
        let found = read(text, columns).concat();
        let echoes = [
            "x^3 - 2y^3 = ±5 * 2^a * 3^b",
            "|x^3 - 2y^3| = 5 * 2^a * 3^b",
        ];
        assert!(echoes.contains(&found.as_str()), "{text}: {found}");
    }
    let found = read("a,b,c,d,m,multiplier,r,s,form\n1,0,0,-2,7,5,1,1,F1", None);
    assert_eq!(found[0], "x^3 - 2y^3 = 5");
    assert!(found[1].contains("\"m\", \"r\", \"s\" are ignored"));
    assert!(read("form,m,rhs\n[1,0,0,2],3,5", None)[0].contains("two columns multiplier"));
    assert!(read("a,b,c,d,form\n1,0,0,2,[1,0,0,3]", None)[0].contains("disagrees"));
}

#[test]
fn a_wrapped_equation_is_joined_with_a_warning() {
    for text in [
        "x^3 + x^2*y - 3*x*y^2\n    - y^3",
        "x^3 + x^2*y -\n3*x*y^2 - y^3",
        "x^3 - y^3\n+ x^2*y - 3*x*y^2",
        "x^3\n+ x^2*y\n- 3*x*y^2\n- y^3 = 1",
        "x^3 + x^2y - 3xy^2 - y^3  # left\n= 1",
        "x^3 + x^2y - 3xy^2 - y^3 \\\\\n&= 1",
        "* x^3 + x^2*y - 3*x*y^2\n  - y^3",
    ] {
        let found = read(text, None);
        assert_eq!(found[0], TWO_FORMS[1], "{text}");
        assert_eq!(
            found[1],
            "line 2: this is read as the rest of the line above"
        );
    }
    assert_eq!(read("x^3 - 12\\\n34*y^3", None)[0], "x^3 - 1234y^3 = 1");
    assert_eq!(
        read("x^3 - 2y^3 = 2^a\n * 5^b", None)[0],
        "x^3 - 2y^3 = 2^a * 5^b"
    );
}

#[test]
fn what_the_layout_leaves_in_doubt_is_refused() {
    for (text, words) in [
        ("-108 x^3 - 2*y^3", "the -108 could be a column before"),
        ("2 x^3 - 3*y^3", "--columns _,equation"),
        ("equation\n-108 x^3 - 2*y^3", "could be a column before"),
        ("\"2 x^3 - 3*y^3\"", "could be a column before"),
        ("- x^3 - 2y^3 = 5\n\n- x^2 + 7 = 2^n", "could be a bullet"),
        ("3 -x^3 + 2*y^3", "the 3 could be a column before"),
        ("- x^3 - 2y^3 = 5\n- x^2 + 7 = 2^n", "could be a bullet"),
    ] {
        assert!(
            read(text, None)[0].contains(words),
            "{:?}",
            read(text, None)
        );
    }
    assert_eq!(read("2 x^3 - 2*y^3", Some("_,equation")), TWO_FORMS[..1]);
    assert_eq!(read("D form\n-108 x^3 - 2*y^3", None)[0], TWO_FORMS[0]);
}

#[test]
fn a_slighter_doubt_keeps_the_plain_reading_and_warns() {
    for (text, echo, words) in [
        (
            "2 x^3 - 3y^3",
            "2x^3 - 3y^3 = 1",
            "could be a column before",
        ),
        ("x^3 + y^3 -2", "x^3 + y^3 = 2", "could be a column after"),
        ("- x^3 + 2y^3", "-x^3 + 2y^3 = 1", "could be a bullet"),
        (
            "- x^{3} + 2 y^{3}\n- x^{3} + 3 y^{3}",
            "-x^3 + 2y^3 = 1",
            "could be a bullet",
        ),
        (
            "0,1,2,3\n1,0,0,-2",
            "x^2y + 2xy^2 + 3y^3 = 1",
            "header that pandas writes",
        ),
        (
            "x^3 + x y^2 - 2\ny^3",
            "x^3 + xy^2 = 2",
            "could be the rest",
        ),
        (
            ",0,1,2,3\n,1,0,0,2",
            "x^2y + 2xy^2 + 3y^3 = 1",
            "header that pandas writes",
        ),
        ("x^3+x*y^2\n-y^3", "x^3 + xy^2 = 1", "could be the rest"),
    ] {
        let found = read(text, None);
        assert_eq!(found[0], echo);
        assert!(found.last().unwrap().contains(words), "{found:?}");
    }
    assert_eq!(read(&"2 x^3 - 3y^3\n".repeat(50), None).len(), 50 + 6);
}

#[test]
fn an_endless_list_is_read_as_it_comes() {
    let rows = std::iter::repeat_with(|| "[1, 0, 0, -2], [1, 0, 0, -3],".to_owned());
    let list = List::new(std::iter::once("[".to_owned()).chain(rows).map(Ok), None);
    let places = list.take(3).map(|entry| entry.unwrap().place());
    assert!(places.eq(["line 2, item 1", "line 2, item 2", "line 3, item 1"]));
}

#[test]
fn only_a_list_whose_reading_was_corrected_has_a_new_revision() {
    let revision = |text: &str| {
        let mut list = List::new(text.lines().map(|line| Ok(line.to_owned())), None);
        list.by_ref().for_each(drop);
        list.revision()
    };
    let kept = [
        "a,b,c,d,multiplier\n1,0,0,2,3",
        "x^3 - 2y^3\n-x^3 + 3y^3",
        "0,1,2,3\n1,0,0,2",
    ];
    let corrected = [
        "a,b,c,d,m\n1,0,0,2,3",
        "x^3 + xy^2\n- y^3",
        "{\"form\":[1,0,0,2],\"S\":[2]}",
    ];
    assert_eq!(
        (kept.map(revision), corrected.map(revision)),
        ([0; 3], [1; 3])
    );
}
