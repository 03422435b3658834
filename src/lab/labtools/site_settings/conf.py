"""Sphinx's settings for the site, whose pages site.py writes."""

from pygments.lexers.special import TextLexer
from sphinx.application import Sphinx

project = "Stockline"
extensions = ["myst_parser"]
smartquotes = False
# JShell's magics, such as %load, are not Java.
suppress_warnings = ["misc.highlighting_failure"]

myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
# The links have been rewritten to the site's own addresses already.
myst_all_links_external = True
mathjax_path = "mathjax.js"
# The menu would fetch more scripts.
mathjax3_config = {"options": {"enableMenu": False}}

html_theme = "furo"
html_title = "Stockline"
html_static_path = ["static"]
html_css_files = ["site.css"]
html_js_files = ["site.js"]
html_copy_source = False
html_show_copyright = False
html_use_index = False
html_theme_options = {
    "top_of_page_buttons": [],
    "light_css_variables": {
        "color-brand-primary": "#0072B2",
        "color-brand-content": "#0072B2",
        "color-brand-visited": "#0072B2",
    },
    "dark_css_variables": {
        "color-brand-primary": "#56B4E9",
        "color-brand-content": "#56B4E9",
        "color-brand-visited": "#56B4E9",
    },
}


def setup(app: Sphinx) -> None:
    app.add_lexer("csv", TextLexer)
