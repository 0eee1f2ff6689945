//! The one place where bytes become text.
//!
//! UTF-16 is known by its byte-order mark or its zero bytes. Any other line is UTF-8 if it can be, and Windows-1252
//! if not. Lines come out composed (NFC), without their ends and without invisible characters. Look-alike symbols
//! stay, so that titles and messages show what the user typed: the grammars see them through [`plain`].

use std::io::{ErrorKind, Read};

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use super::bounds;
use super::diagnostic::Diagnostic;

/// The text of a file in any common encoding, with `\n` after every line.
///
/// ```
/// assert_eq!(porism::decode(b"\xef\xbb\xbfx^2\r\ncaf\xe9")?, "x^2\ncafé\n");
/// # Ok::<(), porism::Diagnostic>(())
/// ```
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    if bytes.len() > bounds::FILE_BYTES {
        return Err(Diagnostic::on_line(1, format!("the file is over the limit of {} MiB", bounds::FILE_BYTES >> 20)));
    }
    let mut text = String::with_capacity(bytes.len() + 1);
    for line in Lines::new(bytes, bounds::FILE_BYTES) {
        text.push_str(&line?.text);
        text.push('\n');
    }
    Ok(text)
}

/// The ASCII character that a typographic one stands for, or the character itself.
pub(crate) fn plain(c: char) -> char {
    match c {
        '\0'..='\x7f' => c,
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' => '-',
        '·' | '×' | '⋅' | '∙' | '∗' | '•' | '✕' => '*',
        '÷' | '⁄' | '∕' => '/',
        '‘' | '’' | '′' | '´' | 'ʹ' | 'ʼ' => '\'',
        '“' | '”' | '„' | '«' | '»' => '"',
        'º' | '˚' | '◦' | '∘' => '°',
        'ˆ' => '^',
        '⩽' => '≤',
        '⩾' => '≥',
        '⟂' => '⊥',
        '‖' => '∥',
        '∣' => '|',
        '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// Zero-width characters, direction marks, soft hyphens, stray byte-order marks and the DOS end of file.
fn is_invisible(c: char) -> bool {
    matches!(c, '\x1a' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// One line without its end, and its number from 1.
pub(super) struct Line {
    pub number: usize,
    pub text: String,
}

enum Encoding {
    /// Too few bytes have come to tell.
    Unknown,
    Bytes,
    Utf16(Decoder),
}

/// The lines of a stream. An error is the last item.
pub(super) struct Lines<R> {
    input: R,
    encoding: Encoding,
    /// Bytes that were read, of which those from `start` on are not yet delivered. UTF-16 is here as UTF-8.
    buffer: Vec<u8>,
    start: usize,
    longest: usize,
    delivered: usize,
    after_return: bool,
    exhausted: bool,
}

impl<R: Read> Lines<R> {
    /// Refuses a line of more than `longest` bytes.
    pub fn new(input: R, longest: usize) -> Self {
        let (encoding, buffer) = (Encoding::Unknown, Vec::new());
        Self { input, encoding, buffer, start: 0, longest, delivered: 0, after_return: false, exhausted: false }
    }

    fn fill(&mut self) -> Result<(), String> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let mut chunk = [0; 16 << 10];
        let count = loop {
            match self.input.read(&mut chunk) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => break outcome.map_err(|error| format!("cannot read the input: {error}"))?,
            }
        };
        self.exhausted = count == 0;
        self.append(&chunk[..count]);
        if matches!(self.encoding, Encoding::Unknown) && (self.buffer.len() >= 5 || self.exhausted) {
            let head = std::mem::take(&mut self.buffer);
            self.encoding = sniff(&head)?;
            self.append(head.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&head));
        }
        Ok(())
    }

    fn append(&mut self, bytes: &[u8]) {
        if let Encoding::Utf16(decoder) = &mut self.encoding {
            let mut text = String::with_capacity(2 * bytes.len() + 16);
            // The capacity holds the longest possible output, so all the input is consumed.
            let _ = decoder.decode_to_string(bytes, &mut text, self.exhausted);
            self.buffer.extend_from_slice(text.as_bytes());
        } else {
            self.buffer.extend_from_slice(bytes);
        }
    }

    fn read_line(&mut self) -> Result<Option<String>, String> {
        while matches!(self.encoding, Encoding::Unknown) {
            self.fill()?;
        }
        let mut searched = 0;
        loop {
            if self.start < self.buffer.len() && std::mem::take(&mut self.after_return) {
                self.start += usize::from(self.buffer[self.start] == b'\n');
            }
            let rest = &self.buffer[self.start..];
            let end = (searched..rest.len()).find_map(|at| line_end(&rest[..=at]).map(|length| (length, at + 1)));
            let (length, used) = end.unwrap_or((rest.len(), rest.len()));
            if rest[searched.min(length)..length].contains(&0) {
                return Err("this is not a text file: it holds a zero byte".into());
            } else if length > self.longest {
                return Err(format!("this line is over the limit of {} MiB", self.longest >> 20));
            } else if end.is_some() || self.exhausted {
                self.start += used;
                self.after_return = rest[..used].ends_with(b"\r");
                return Ok((used > 0).then(|| text_of(&rest[..length])));
            }
            searched = used;
            self.fill()?;
        }
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Result<Line, Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        let outcome = self.read_line().transpose()?;
        self.delivered += 1;
        if outcome.is_err() {
            (self.encoding, self.buffer, self.start, self.exhausted) = (Encoding::Bytes, Vec::new(), 0, true);
        }
        let number = self.delivered;
        Some(outcome.map(|text| Line { number, text }).map_err(|message| Diagnostic::on_line(number, message)))
    }
}

/// If `bytes` finish with a line end, the length of what stands before it.
fn line_end(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [line @ .., b'\n' | b'\r'] | [line @ .., 0xe2, 0x80, 0xa8 | 0xa9] => Some(line.len()),
        _ => None,
    }
}

fn sniff(head: &[u8]) -> Result<Encoding, String> {
    let refuse = |kind| Err(format!("this is {kind}: save it as plain text in UTF-8"));
    match head {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => refuse("UTF-32 text"),
        [b'%', b'P', b'D', b'F', ..] => refuse("a PDF file"),
        [b'{', b'\\', b'r', b't', b'f', ..] => refuse("a rich-text (RTF) file"),
        [b'P', b'K', 3, 4, ..] => refuse("a zip archive or an office document"),
        [0x1f, 0x8b, ..] => Err("this is a gzip file: unpack it, or pipe it through `zcat`".into()),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, _, 0, ..] => Ok(Encoding::Utf16(UTF_16LE.new_decoder_with_bom_removal())),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, ..] => Ok(Encoding::Utf16(UTF_16BE.new_decoder_with_bom_removal())),
        _ => Ok(Encoding::Bytes),
    }
}

fn text_of(line: &[u8]) -> String {
    let text = std::str::from_utf8(line).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Into::into);
    if text.is_ascii() && !text.contains(['\x1a', '\x1b']) {
        return text.into_owned();
    }
    let mut parts = text.split('\x1b');
    let visible = parts.next().into_iter().chain(parts.map(after_colour_code));
    visible.flat_map(str::chars).filter(|&c| !is_invisible(c)).nfc().collect()
}

/// What follows an escape character, without the rest of a terminal's colour code such as `[1;31m` or `[K`.
fn after_colour_code(text: &str) -> &str {
    let rest = text.strip_prefix('[').map(|code| code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';'));
    rest.and_then(|rest| rest.strip_prefix(['m', 'K'])).unwrap_or(text)
}
