//! The templates: built in, and replaceable by name.

use crate::{Error, escape, figure, math};
use serde::Serialize;
use tera::{Context, Kwargs, State, Tera, Value};

macro_rules! built_in {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!(env!("HOPFCHECK_TEMPLATES"), "/", $name)))),*]
    };
}

const BUILT_IN: [(&str, &str); 12] = built_in!(
    "base.html",
    "parts.html",
    "finding.html",
    "report.html",
    "index.html",
    "parts.md",
    "report.md",
    "errata.md",
    "index.md",
    "style.css",
    "print.css",
    "script.js"
);

/// Parsed templates. Each format has an engine of its own, which escapes all text for that format.
#[derive(Debug, Clone)]
pub struct Templates {
    html: Tera,
    markdown: Tera,
    style: String,
    script: String,
}

type Filter = (&'static str, fn(&str) -> String);

fn engine(
    files: &[(&str, String)],
    extension: &'static str,
    filters: &[Filter],
) -> Result<Tera, Error> {
    let mut tera = Tera::new();
    tera.autoescape_on([extension]);
    for &(name, filter) in filters {
        tera.register_filter(name, move |text: &str, _: Kwargs, _: &State| {
            Value::safe_string(&filter(text))
        });
    }
    let own = files.iter().filter(|(name, _)| name.ends_with(extension));
    tera.add_raw_templates(own.map(|(name, text)| (name, text)))?;
    Ok(tera)
}

impl Templates {
    /// The templates that the command was built with.
    pub fn built_in() -> Self {
        Self::with_overrides([]).expect("the built-in templates parse")
    }

    /// The names of the files that can be overridden.
    pub fn names() -> Vec<&'static str> {
        BUILT_IN.iter().map(|&(name, _)| name).collect()
    }

    /// The built-in templates, with some replaced. Each override is a file's name with its text.
    pub fn with_overrides(
        overrides: impl IntoIterator<Item = (String, String)>,
    ) -> Result<Self, Error> {
        let mut files = BUILT_IN.map(|(name, text)| (name, text.replace("\r\n", "\n")));
        for (name, text) in overrides {
            match files.iter_mut().find(|(known, _)| *known == name) {
                Some((_, slot)) => *slot = text.replace("\r\n", "\n"),
                None => return Err(Error::UnknownTemplate(name)),
            }
        }
        let joined = |extension: &str| -> String {
            let own = files.iter().filter(|(name, _)| name.ends_with(extension));
            own.map(|(_, text)| text.as_str()).collect()
        };
        let html_filters: [Filter; 2] = [
            ("math", math::inline_mathml),
            ("display", math::display_mathml),
        ];
        let markdown_filters: [Filter; 4] = [
            ("math", math::inline_markdown),
            ("display", math::display_markdown),
            ("code", escape::code_span),
            ("yaml", |text| escape::code_block("yaml", text)),
        ];
        let mut markdown = engine(&files, ".md", &markdown_filters)?;
        markdown.set_escape_fn(|text, out| out.write_all(escape::markdown(text.trim()).as_bytes()));
        Ok(Self {
            html: engine(&files, ".html", &html_filters)?,
            markdown,
            style: figure::page_style() + &joined(".css"),
            script: joined(".js"),
        })
    }

    pub(crate) fn context(&self, view: &impl Serialize) -> Result<Context, Error> {
        let mut context = Context::from_serialize(view)?;
        context.insert("style", &self.style);
        context.insert("script", &self.script);
        context.insert("version", env!("CARGO_PKG_VERSION"));
        Ok(context)
    }

    pub(crate) fn render(&self, name: &str, context: &Context) -> Result<String, Error> {
        let engine = if name.ends_with(".md") {
            &self.markdown
        } else {
            &self.html
        };
        Ok(tidied(&engine.render(name, context)?))
    }
}

/// Drops the runs of blank lines that tags leave behind. Those in a block of code stay.
fn tidied(text: &str) -> String {
    let mut tidy = String::with_capacity(text.len());
    let mut fence: Option<&str> = None;
    for line in text.trim().lines() {
        let content = line.trim();
        let ticks = &content[..content.len() - content.trim_start_matches('`').len()];
        fence = match fence {
            Some(open) if content == open || content.contains("</pre>") => None,
            None if content.contains("<pre") && !content.contains("</pre>") => Some("</pre>"),
            None if ticks.len() >= 3 => Some(ticks),
            unchanged => unchanged,
        };
        if fence.is_some() || !content.is_empty() {
            tidy.push_str(line);
            tidy.push('\n');
        } else if !tidy.ends_with("\n\n") {
            tidy.push('\n');
        }
    }
    tidy
}
