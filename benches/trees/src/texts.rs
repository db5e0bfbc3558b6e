//! The texts, valid and broken.

use fastrand::Rng;
use runner::inputs;
use std::path::Path;

/// How many bytes of a text are shuffled.
const SHUFFLED_BYTES: usize = 60_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Json,
    Lua,
}

pub struct Text {
    pub name: String,
    pub language: Language,
    pub text: String,
}

/// Each JSON file, the largest Lua file, and all the Lua files as one.
pub fn load(data: Option<&Path>) -> Result<Vec<Text>, String> {
    let mut texts = Vec::new();
    for mut input in inputs::load("json", data)? {
        let text = input.documents.remove(0).text;
        texts.push(Text { name: input.name, language: Language::Json, text });
    }
    let files = inputs::load("lua", data)?.remove(0).documents;
    let lua = |name: &str, text| Text { name: name.into(), language: Language::Lua, text };
    let largest = files.iter().max_by_key(|file| file.text.len()).filter(|_| files.len() > 1);
    texts.extend(largest.map(|file| lua("largest Lua file", file.text.clone())));
    texts.push(lua("all Lua files", files.iter().map(|file| block(&file.text)).collect()));
    Ok(texts)
}

/// A Lua file as a statement, since a file may end with `return`.
fn block(file: &str) -> String {
    format!("do\n{file}\nend\n")
}

pub fn smallest_of_each_language(texts: &[Text]) -> Vec<&Text> {
    let smallest = |language| {
        texts.iter().filter(|text| text.language == language).min_by_key(|text| text.text.len())
    };
    [Language::Json, Language::Lua].into_iter().filter_map(smallest).collect()
}

impl Text {
    fn changed(&self, how: &str, text: String) -> Self {
        Self { name: format!("{}, {how}", self.name), language: self.language, text }
    }

    /// The text without one bracket or comma of each kB.
    pub fn with_holes(&self) -> Self {
        let mut rng = Rng::with_seed(1);
        let mut bytes = Vec::new();
        for kilobyte in self.text.as_bytes().chunks(1000) {
            let marks = (0..kilobyte.len()).filter(|&at| b"(){},".contains(&kilobyte[at]));
            let hole = rng.choice(Vec::from_iter(marks));
            let kept = kilobyte.iter().enumerate().filter(|&(at, _)| Some(at) != hole);
            bytes.extend(kept.map(|(_, &byte)| byte));
        }
        self.changed("a mistake in each kB", String::from_utf8(bytes).expect("only ASCII is lost"))
    }

    /// Its first lines in random order. Lua's long brackets are left out, as one would hide the rest.
    pub fn shuffled(&self) -> Self {
        let start = &self.text[..self.text.floor_char_boundary(SHUFFLED_BYTES)];
        let mut lines = Vec::from_iter(start.lines().filter(|line| !line.contains("[[")));
        Rng::with_seed(1).shuffle(&mut lines);
        self.changed("lines shuffled", lines.join("\n"))
    }

    /// A valid text that holds this one so many times.
    pub fn repeated(&self, times: usize) -> Self {
        let text = match self.language {
            Language::Json => format!("[\n{}\n]", vec![&*self.text; times].join(",\n")),
            Language::Lua => block(&self.text).repeat(times),
        };
        self.changed(&format!("{times} times"), text)
    }
}
