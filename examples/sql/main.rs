//! Parses SQL queries and prints them in a normal form: keywords in capitals, names in quotes, and
//! every operator and join in parentheses.
//!
//! `cargo run --example sql -- FILE...`
//!
//! It takes `SELECT` with `WITH`, joins, subqueries, grouping, set operations, `ORDER BY` and
//! `LIMIT`. It leaves out windows, casts, recursive queries and parentheses around the operands of
//! a set operation.
//!
//! It shows `ignore_case`, soft keywords with `#[contextual]`, and rules with parameters.

#[path = "../common/mod.rs"]
mod common;
mod grammar;

use grammar::Sql;
use std::process::ExitCode;

const SAMPLE: &str = "\
-- `first`, `last` and `offset` are keywords only where a keyword fits.
Select first, last, count(*) offset
  from people p left outer join orders o on o.buyer = p.id
 where p.id not in (SELECT id FROM banned)
 group by first, last
 order by last desc nulls last
 limit 10 offset 20;
";

fn normalize(text: &str) -> Result<String, rightmost::Error> {
    let queries = Sql.script().parse(text)?;
    Ok(Vec::from_iter(queries.into_iter().map(|query| query + ";")).join("\n"))
}

fn main() -> ExitCode {
    common::run(SAMPLE, |text| normalize(text).map_err(|error| vec![error]))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Also checks that the normal form is its own normal form.
    #[track_caller]
    fn check(text: &str, expected: &str) {
        assert_eq!(normalize(text).unwrap(), expected);
        assert_eq!(normalize(expected).unwrap(), expected);
    }

    #[test]
    fn the_sample_is_normalized() {
        let expected = [
            r#"SELECT "first", "last", "count"(*) AS "offset""#,
            r#"FROM ("people" AS "p" LEFT JOIN "orders" AS "o" ON ("o"."buyer" = "p"."id"))"#,
            r#"WHERE ("p"."id" NOT IN (SELECT "id" FROM "banned"))"#,
            r#"GROUP BY "first", "last" ORDER BY "last" DESC NULLS LAST LIMIT 10 OFFSET 20;"#,
        ];
        check(SAMPLE, &expected.join(" "));
    }

    #[test]
    fn soft_keywords_are_names_where_no_keyword_fits() {
        check(
            "sElEcT by desc FROM outer ORDER BY desc DESC, nulls NULLS first LIMIT offset OFFSET offset",
            r#"SELECT "by" AS "desc" FROM "outer" ORDER BY "desc" DESC, "nulls" ASC NULLS FIRST LIMIT "offset" OFFSET "offset";"#,
        );
        check(r#"select selection, "From""#, r#"SELECT "selection", "From";"#);
        assert_eq!(normalize("select from t").unwrap_err().span().start, 7);
    }

    #[test]
    fn operators_group_as_the_standard_says() {
        check("select 1 or not 2 = 3 and 4", "SELECT (1 OR ((NOT (2 = 3)) AND 4));");
        check("select 1 between 2 and 3 and 4", "SELECT ((1 BETWEEN 2 AND 3) AND 4);");
        check("select -1 * 2 + 3 || 'it''s'", "SELECT ((((- 1) * 2) + 3) || 'it''s');");
        assert_eq!(normalize("select 1 < 2 < 3").unwrap_err().span().start, 13);
    }

    #[test]
    fn joins_lean_left_unless_parenthesized() {
        check(
            "select a.* from a join b using (k) cross join (c natural full join d)",
            r#"SELECT "a".* FROM (("a" INNER JOIN "b" USING ("k")) CROSS JOIN ("c" NATURAL FULL JOIN "d"));"#,
        );
    }

    #[test]
    fn subqueries_stand_for_values_and_tables() {
        check(
            "with t as (select 1) select (select 2) from (select 3 union all select 4) u \
             /* a /* nested */ comment */ where exists (select 5); select case when 6 then 7 end",
            "WITH \"t\" AS (SELECT 1) SELECT (SELECT 2) FROM (SELECT 3 UNION ALL SELECT 4) AS \"u\" \
             WHERE EXISTS (SELECT 5);\nSELECT CASE WHEN 6 THEN 7 END;",
        );
    }

    #[test]
    fn errors_name_what_is_missing() {
        let error = normalize("select * from a join on b").unwrap_err();
        assert_eq!(error.to_string(), "expected a table, found `on`");
    }
}
