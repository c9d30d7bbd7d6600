#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> anyhow::Result<super::Outcome> {
    anyhow::bail!("not built yet")
}
