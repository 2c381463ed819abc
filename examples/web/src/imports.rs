//! What the worker's JavaScript does for the library.

use std::io::{self, Write};

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// A file that is being made.
    #[wasm_bindgen(typescript_type = "{ write(bytes: Uint8Array): void }")]
    pub type Sink;

    #[wasm_bindgen(method, js_name = write)]
    fn append(this: &Sink, bytes: &[u8]);

    /// Takes the share of the work that is done. All long work must call it now and then, because
    /// Safari ends a worker only while that runs JavaScript.
    #[wasm_bindgen(js_name = reportProgress)]
    pub fn report_progress(share: f64);
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.append(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
