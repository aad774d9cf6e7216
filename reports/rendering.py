"""The Jinja environment of every report. Text is escaped wherever the output is markup."""

from functools import cache

import jinja2


@cache
def environment(package: str = "fuzzymorph.reports") -> jinja2.Environment:
    """Templates from the `templates` folder of `package`, then the shared ones."""
    return jinja2.Environment(
        loader=jinja2.ChoiceLoader(
            [jinja2.PackageLoader(name) for name in (package, "fuzzymorph.reports")]
        ),
        autoescape=jinja2.select_autoescape(["html", "svg", "xml"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )


def render(template: str, package: str = "fuzzymorph.reports", /, **values: object) -> str:
    """Fill one template."""
    return environment(package).get_template(template).render(values)
