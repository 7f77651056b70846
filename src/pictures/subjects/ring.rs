//! An imaginary quadratic ring as a lattice in the complex plane: its primes, and a division.

use std::f64::consts::TAU;

use rug::Integer;

use super::scale::{Unit, heading, is_rounded, ratio};

use crate::pictures::scene::{Figure, Ink, Panel, Point, Scene};
use crate::squares::tables::Vector;

/// Up to this radius, the ring's other elements are drawn behind its primes.
const WIDEST_BACKGROUND: f64 = 16.0;

/// The integers of Q(√d), for a squarefree d < 0. Its element (u + v√d)/2 is given as `[u, v]`.
#[derive(Clone, Copy)]
pub struct ImaginaryRing {
    pub d: i64,
}

impl ImaginaryRing {
    /// How many units the ring has.
    pub fn units(self) -> u32 {
        match self.d {
            -1 => 4,
            -3 => 6,
            _ => 2,
        }
    }

    fn has_halves(self) -> bool {
        self.d.rem_euclid(4) == 1
    }

    fn point(self, [u, v]: Point) -> Point {
        [u / 2.0, v / 2.0 * (-self.d as f64).sqrt()]
    }

    fn grain(self) -> Point {
        self.point([if self.has_halves() { 1.0 } else { 2.0 }; 2])
    }

    /// The elements of which neither part exceeds `reach`.
    fn elements_within(self, reach: f64) -> Vec<[i32; 2]> {
        let [across, up] = self.point([1.0, 1.0]).map(|step| (reach / step) as i32);
        let all = (-across..=across).flat_map(|u| (-up..=up).map(move |v| [u, v]));
        all.filter(|[u, v]| (u + v) % 2 == 0 && (v % 2 == 0 || self.has_halves()))
            .collect()
    }

    /// The picture of `primes`, no two of them associates, and of all their associates. `norms`
    /// says in words which were chosen.
    pub fn primes(self, primes: &[Vector], norms: &str) -> Scene {
        let unit = Unit::fitting(primes.iter().flatten());
        let turns = (0..self.units()).map(|k| TAU * f64::from(k) / f64::from(self.units()));
        let turns: Vec<_> = turns.map(f64::sin_cos).collect();
        let discriminant = Integer::from(self.d) * if self.has_halves() { 1u32 } else { 4 };
        let [mut split, mut inert, mut ramified] = [const { Vec::new() }; 3];
        let mut radius = 1f64;
        for prime @ [u, v] in primes {
            let norm = (u.clone().square() - v.clone().square() * self.d) >> 2u32;
            let kind = match norm {
                _ if norm.is_perfect_square() => &mut inert,
                _ if discriminant.is_divisible(&norm) => &mut ramified,
                _ => &mut split,
            };
            let [x, y] = self.point(unit.point(prime));
            radius = radius.max(x.hypot(y));
            kind.extend(
                turns
                    .iter()
                    .map(|(sin, cos)| [x * cos - y * sin, x * sin + y * cos]),
            );
        }

        let reach = (1.04 * radius).max(radius + 0.7);
        let axes = ["real part", "imaginary part"].map(|name| unit.axis(name, 0.0, reach));
        let mut panel = Panel::new(String::new(), axes);
        panel.grain = unit.is_one().then(|| self.grain());
        if unit.is_one() && radius <= WIDEST_BACKGROUND {
            let elements = self.elements_within(reach).into_iter();
            let points = elements.map(|z| self.point(z.map(f64::from))).collect();
            let spacing = 1.0;
            panel.draw(
                Figure::Dots { points, spacing },
                Ink::Faint,
                "other element",
            );
        }
        let count = primes.len() * turns.len();
        // A thin ring of a few large primes has room for larger dots than the lattice would allow.
        let spacing = unit
            .measure(&1.into())
            .max(0.3 * radius / (count as f64).sqrt());
        for (points, ink, meaning) in [
            (split, Ink::Blue, "factor of a split prime"),
            (inert, Ink::Orange, "inert prime"),
            (ramified, Ink::Green, "factor of a ramified prime"),
        ] {
            panel.draw(Figure::Dots { points, spacing }, ink, meaning);
        }
        let name = match self.d {
            -1 => "Gaussian primes".into(),
            -3 => "Eisenstein primes".into(),
            d => format!("primes of Q(root({d}))"),
        };
        Scene {
            title: heading(&format!("The {name} {norms}")),
            panels: vec![panel],
            caption: match count {
                0 => "There are none.".into(),
                _ => format!(
                    "{count} points: each prime times each of the {} units.",
                    turns.len()
                ),
            },
        }
    }

    /// The picture of the exact quotient `numerator`/`denominator` among the elements around `q`,
    /// which is within 1 of it. `name` spells an element, and `title` the division.
    pub fn quotient(
        self,
        title: &str,
        (numerator, denominator): (&Vector, &Integer),
        q: &Vector,
        name: impl Fn(Vector) -> String,
    ) -> Scene {
        let offset =
            [0, 1].map(|k| ratio(&(numerator[k].clone() - &q[k] * denominator), denominator));
        let offset = self.point(offset);
        // Far from 0, the picture is moved there.
        let moved = q.iter().any(|part| is_rounded(&(part.clone() * 100_000)));
        let (origin, names) = match moved {
            true => (
                &[Integer::ZERO; 2],
                ["real part, from q", "imaginary part, from q"],
            ),
            false => (q, ["real part", "imaginary part"]),
        };
        let centre = self.point(origin.each_ref().map(Integer::to_f64));
        let place = |[x, y]: Point| [centre[0] + x, centre[1] + y];
        let exact = place(offset);
        let unit = Unit::fitting([]);
        let axes = [0, 1].map(|k| unit.axis(names[k], exact[k], [2.2, 1.8][k]));
        let mut panel = Panel::new(String::new(), axes);

        let circle = (0..120).map(|i| (TAU * f64::from(i) / 120.0).sin_cos());
        let circle = circle.map(|(sin, cos)| [exact[0] + cos, exact[1] + sin]);
        panel.draw(
            Figure::Curve(circle.collect()),
            Ink::Purple,
            "distance 1 from a/b",
        );
        let outward = |[x, y]: Point| [x - exact[0], y - exact[1] + 1e-9];
        let spell = |step: [i32; 2]| {
            let name = name([0, 1].map(|k| origin[k].clone() + step[k]));
            match (moved, name.strip_prefix('-')) {
                (false, _) => name,
                (true, Some(rest)) => format!("q - {rest}"),
                (true, None) => format!("q + {name}"),
            }
        };
        let chosen = if moved {
            "q".into()
        } else {
            format!("q = {}", spell([0, 0]))
        };
        panel.label(centre, outward(centre), chosen, Ink::Orange);
        panel.label(
            exact,
            [offset[0], offset[1] - 2e-9],
            "a/b".into(),
            Ink::Green,
        );
        let (mut near, mut far) = (Vec::new(), Vec::new());
        for step in self.elements_within(3.5) {
            let at = place(self.point(step.map(f64::from)));
            let [x, y] = outward(at);
            if step == [0, 0] || !panel.contains(at) {
                continue;
            }
            let is_near = x.hypot(y) < 1.0 - 1e-7;
            if is_near { &mut near } else { &mut far }.push(at);
            if x.hypot(y) < 1.65 {
                panel.label(
                    at,
                    [x, y],
                    spell(step),
                    if is_near { Ink::Blue } else { Ink::Faint },
                );
            }
        }
        for (points, ink, meaning) in [
            (far, Ink::Faint, "element of the ring"),
            (near, Ink::Blue, "another valid quotient"),
            (vec![exact], Ink::Green, "exact quotient a/b"),
            (vec![centre], Ink::Orange, "chosen quotient q"),
        ] {
            let spacing = 1.0;
            panel.draw(Figure::Dots { points, spacing }, ink, meaning);
        }
        Scene {
            title: heading(title),
            panels: vec![panel],
            caption: format!(
                "Any q inside the circle leaves a remainder r = a - q*b of smaller norm than b. \
                 Here norm(r)/norm(b) = |a/b - q|^2 is {:.3}, to three places.",
                offset[0].powi(2) + offset[1].powi(2)
            ),
        }
    }
}
