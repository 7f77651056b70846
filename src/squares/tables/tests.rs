use super::*;
use crate::control::ErrorCode;
use crate::testing::Random;

fn root_of(p: impl Into<Integer>) -> RootOfMinusOne {
    RootOfMinusOne::new(&p.into(), None, &Control::new()).unwrap()
}

fn column(table: &Step, name: &str) -> String {
    let at = table.columns.iter().position(|&c| c == name).unwrap();
    let cells = table.rows.iter().map(|row| row[at].as_str());
    cells
        .filter(|cell| !cell.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

fn primes_below(bound: usize) -> impl Iterator<Item = usize> {
    let primes = primal::Primes::all().take_while(move |&p| p < bound);
    primes.filter(|p| p % 4 == 1)
}

#[test]
fn worked_examples() {
    let cx = &Control::new();
    let table = brillhart(&root_of(157), cx).unwrap().table;
    assert_eq!(column(&table, "r"), "157 28 17 11 6 5 1 0");
    assert_eq!(column(&table, "q"), "5 1 1 1 1 5");
    assert_eq!(column(&table, "t"), "0 1 -5 6 -11 17 -28 157");
    assert_eq!(table.marked, [3, 4]);
    let table = brillhart(&root_of(17), cx).unwrap().table;
    assert_eq!(column(&table, "r"), "17 4 1 0");
    assert_eq!(table.marked, [1, 2]);

    let table = lattice(&root_of(73), Multiples::Any, cx).unwrap().table;
    assert_eq!(column(&table, "x"), "73 27 -8 3");
    assert_eq!(table.marked, [2, 3]);
    let table = lattice(&root_of(73), Multiples::KeepingPositive, cx);
    let table = table.unwrap().table;
    assert_eq!(column(&table, "x"), "73 27 19 8 3");
    assert_eq!(column(&table, "y"), "0 1 -2 3 -8");
}

#[test]
fn positive_reduction_is_brillharts_table_and_both_reach_p() {
    let cx = &Control::new();
    let mut random = Random::new(6);
    let large = [64, 200, 700].map(|bits| random.prime(bits, 4, 1));
    for p in primes_below(100_000).map(Integer::from).chain(large) {
        let root = root_of(&p);
        let mut euclid = Vec::new();
        brillhart_vectors(&root, cx, |v, q| euclid.push((v.clone(), q.cloned()))).unwrap();
        for multiples in [Multiples::Any, Multiples::KeepingPositive] {
            let mut seen = Vec::new();
            let reduced = reduce(root.basis(), multiples, cx, |v @ [x, y], q, length| {
                assert_eq!(x.clone().square() + y * y, *length);
                seen.push((v.clone(), q.cloned()));
            });
            for [x, y] in reduced.unwrap() {
                assert_eq!(x.square() + y.square(), p);
            }
            assert!(multiples == Multiples::Any || seen == euclid, "{p}");
        }
    }
}

#[test]
fn the_commentary_agrees_with_a_plain_euclid() {
    for p in primes_below(3_000) {
        let (root, cx) = (root_of(p), Control::new().recording());
        let Table { table, squares } = brillhart(&root, &cx).unwrap();
        let quotients = column(&table, "q");
        assert!(quotients.split(' ').eq(quotients.rsplit(' ')));

        let steps = cx.take_steps();
        let beside = steps.iter().find(|step| !step.rows.is_empty()).unwrap();
        assert!(column(beside, "convergent").ends_with(&format!(" {p}/{}", root.x)));
        let mut least = vec![p as f64, root.x.to_f64()];
        while let [.., a, b] = least[..]
            && b != 0.0
        {
            least.push(a - b * (a / b).round());
        }
        let expected: Vec<String> = least.iter().map(|&r| (r as i64).to_string()).collect();
        assert_eq!(column(beside, "least absolute"), expected.join(" "));
        let met = |root: &Integer| least.iter().any(|r| r.abs() == root.to_f64());
        let says_missed = steps.last().unwrap().title.contains("missed");
        assert_eq!(says_missed, !squares.roots().iter().all(met), "{p}");
    }
}

#[test]
fn any_basis_reduces_to_a_shortest_vector() {
    let mut random = Random::new(7);
    for _ in 0..400 {
        let basis = [(); 2].map(|()| [(); 2].map(|()| random.signed(4)));
        let reduced = reduce(basis.clone(), Multiples::Any, &Control::new(), |_, _, _| {});
        if area(&basis) == 0 {
            assert_eq!(reduced.unwrap_err().code(), ErrorCode::Domain);
            continue;
        }
        let reduced = reduced.unwrap();
        assert_eq!(area(&reduced), area(&basis));
        let [[a, b], [c, d]] = basis.map(|v| v.map(|x| x.to_i64().unwrap()));
        let lengths = (-40..=40)
            .flat_map(|m| (-40..=40).map(move |n| (m * a + n * c).pow(2) + (m * b + n * d).pow(2)));
        let [[x, y], _] = reduced;
        assert_eq!(
            x.square() + y.square(),
            lengths.filter(|&l| l > 0).min().unwrap()
        );
    }
}

#[test]
fn arguments_are_checked_and_the_fault_is_named() {
    let new = |p: i32, x: Option<i32>| {
        RootOfMinusOne::new(&p.into(), x.map(Integer::from).as_ref(), &Control::new())
    };
    for (p, x, fault) in [
        (7, None, "it is 3 mod 4"),
        (2, None, "it is 2 mod 4"),
        (1, None, "less than 2"),
        (-3, None, "less than 2"),
        (65, Some(8), "composite"),
        (25, None, "composite"),
        (157, Some(29), "x is not"),
    ] {
        let error = new(p, x).err().unwrap();
        assert_eq!(error.code(), ErrorCode::Domain);
        assert!(error.to_string().contains(fault), "{error}");
    }
    for x in [28, 129, -28, 185] {
        assert_eq!(new(157, Some(x)).unwrap().x, 28);
    }
}
