//! Headless Chromium, driven by the DevTools protocol over a pipe.

use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const PATIENCE: Duration = Duration::from_secs(120);
const NAMES: [&str; 4] = ["chromium", "chromium-browser", "google-chrome", "chrome"];
const FLAGS: [&str; 9] = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
];
/// Chromium talks on descriptors 3 and 4, which only a shell can hand it without unsafe code. It
/// will not start as root with its sandbox on.
const LAUNCH: &str = r#"[ "$(id -u)" = 0 ] && set -- "$@" --no-sandbox; exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null"#;

/// A browser with one tab.
pub struct Browser {
    process: Child,
    commands: ChildStdin,
    messages: Receiver<Value>,
    sent: u64,
    tab: Option<Value>,
    events: Vec<Value>,
}

fn executable() -> Result<PathBuf> {
    if let Some(chosen) = std::env::var_os("CHROMIUM") {
        return Ok(chosen.into());
    }
    let path = std::env::var_os("PATH").unwrap_or_default();
    let mut candidates = NAMES
        .iter()
        .flat_map(|name| std::env::split_paths(&path).map(move |folder| folder.join(name)));
    let missing = "Chromium is not on PATH: install it, or name it in CHROMIUM";
    Ok(candidates.find(|file| file.is_file()).ok_or(missing)?)
}

impl Browser {
    pub fn start(profile: &Path) -> Result<Self> {
        let mut process = Command::new("sh")
            .args(["-c", LAUNCH])
            .arg(executable()?)
            .args(FLAGS)
            .arg(format!("--user-data-dir={}", profile.display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let (commands, output) =
            (process.stdin.take().zip(process.stdout.take())).ok_or("no pipe to Chromium")?;
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            let texts = BufReader::new(output)
                .split(0)
                .map_while(std::io::Result::ok);
            let mut parsed = texts.filter_map(|text| serde_json::from_slice(&text).ok());
            parsed.try_for_each(|message| sender.send(message))
        });
        let mut browser = Self {
            process,
            commands,
            messages,
            sent: 0,
            tab: None,
            events: Vec::new(),
        };
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }))?;
        let attach = json!({ "targetId": target["targetId"], "flatten": true });
        browser.tab = Some(browser.call("Target.attachToTarget", attach)?["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}))?;
        }
        Ok(browser)
    }

    fn receive(&self) -> Result<Value> {
        let message = self.messages.recv_timeout(PATIENCE);
        Ok(message.map_err(|error| format!("Chromium does not answer: {error}"))?)
    }

    /// Runs a command, keeping the events that come before its result.
    pub fn call(&mut self, method: &str, parameters: Value) -> Result<Value> {
        self.sent += 1;
        let mut command = json!({ "id": self.sent, "method": method, "params": parameters });
        if let Some(tab) = &self.tab {
            command["sessionId"] = tab.clone();
        }
        let sent = self.commands.write_all(format!("{command}\0").as_bytes());
        sent.map_err(|error| format!("Chromium is not running: {error}"))?;
        loop {
            let mut message = self.receive()?;
            if message["id"] != self.sent {
                self.events.push(message);
            } else if let Some(error) = message.get("error") {
                return Err(format!("{method}: {error}").into());
            } else {
                return Ok(message["result"].take());
            }
        }
    }

    /// Loads a file, and forgets all earlier events.
    pub fn open(&mut self, page: &Path, width: u32, scripts: bool) -> Result<()> {
        self.resize(width)?;
        self.call(
            "Emulation.setScriptExecutionDisabled",
            json!({ "value": !scripts }),
        )?;
        self.events.clear();
        let path = page.canonicalize()?.display().to_string();
        let path = path
            .replace('%', "%25")
            .replace('#', "%23")
            .replace('?', "%3F");
        self.call("Page.navigate", json!({ "url": format!("file://{path}") }))?;
        while !self
            .events
            .iter()
            .any(|event| event["method"] == "Page.loadEventFired")
        {
            self.events.push(self.receive()?);
        }
        Ok(())
    }

    pub fn resize(&mut self, width: u32) -> Result<()> {
        let screen =
            json!({ "width": width, "height": 844, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", screen)
            .map(drop)
    }

    pub fn evaluate(&mut self, expression: &str) -> Result<Value> {
        let request = json!({ "expression": expression, "returnByValue": true });
        let mut outcome = self.call("Runtime.evaluate", request)?;
        match outcome.get("exceptionDetails") {
            Some(details) => {
                Err(format!("a probe failed: {}", details["exception"]["description"]).into())
            }
            None => Ok(outcome["result"]["value"].take()),
        }
    }

    pub fn press(&mut self, key: &str, code: u32) -> Result<()> {
        for phase in ["rawKeyDown", "keyUp"] {
            let event =
                json!({ "type": phase, "key": key, "code": key, "windowsVirtualKeyCode": code });
            self.call("Input.dispatchKeyEvent", event)?;
        }
        Ok(())
    }

    /// The events since the page was opened.
    pub fn take_events(&mut self) -> Vec<Value> {
        std::mem::take(&mut self.events)
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.tab = None;
        if self.call("Browser.close", json!({})).is_err() {
            let _ = self.process.kill();
        }
        let _ = self.process.wait();
    }
}
