use super::*;
use thue_mahler_algebra::Effort;
use thue_mahler_units::{Budget, FieldFinder};

#[test]
fn probe() {
    let spec = std::env::var("CASES").unwrap();
    for line in std::fs::read_to_string(spec).unwrap().lines() {
        let parts: Vec<&str> = line.split(';').collect();
        let ints = |s: &str| {
            Vec::from_iter(
                s.split(',')
                    .filter(|x| !x.is_empty())
                    .map(|x| x.trim().parse::<Int>().unwrap()),
            )
        };
        let factors = Vec::from_iter(parts[0].split('*').map(|f| BinaryForm(ints(f))));
        let primes = Vec::from_iter(ints(parts[1]).iter().map(|p| p.low_bits()));
        let m = Factorisation::of(&ints(parts[2])[0], Effort::Brief);
        let clock = || std::fs::read_to_string("/proc/self/task").is_ok();
        let _ = clock;
        let cpu = || {
            let mut sum = 0.0;
            for t in std::fs::read_dir("/proc/self/task").unwrap() {
                sum += std::fs::read_to_string(t.unwrap().path().join("schedstat"))
                    .unwrap()
                    .split(' ')
                    .next()
                    .unwrap()
                    .parse::<f64>()
                    .unwrap()
                    / 1e6;
            }
            sum
        };
        let t0 = cpu();
        let finder = FieldFinder::new(&factors);
        let setting = Setting::new(finder.order(), &primes, &m).unwrap();
        let t1 = cpu();
        let saturation = if setting.near_primes().count() > 6 {
            4000
        } else {
            0
        };
        let group = (setting.near_zero_count() > 0).then(|| {
            finder.group(
                &setting.primes(),
                Budget {
                    field_digits: 50,
                    saturation,
                },
                &|_| true,
            )
        });
        let t2 = cpu();
        let Ok(group) = group.transpose() else {
            println!("{line} NO UNITS {:.0}", t2 - t1);
            continue;
        };
        let info = group.as_ref().map(|g| {
            (
                g.rank(),
                g.products().factors.len(),
                g.index_bound().to_string(),
                g.products().exponents.iter().flatten().map(Int::bits).max(),
            )
        });
        let divisor = factors
            .iter()
            .fold(BinaryForm::from([1]), |a, b| a.times(b));
        let proof =
            LinearForms::new(&divisor, finder.substitution(), &setting, group, &|_| true).unwrap();
        println!(
            "{:.50} D={} {info:?} first {} bits, digits {} aside {} ms {:.0} {:.0} {:.0}",
            line,
            finder.field_digits(),
            proof.digits(&proof.reduction.rounds[0]).bits(),
            proof.digits(proof.reduction.limits()),
            proof.reduction.limits().set_aside,
            t1 - t0,
            t2 - t1,
            cpu() - t2
        );
    }
}
