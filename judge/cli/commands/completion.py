"""`judge completion`: the script that makes a shell complete commands, options and problems."""

import click
from click.shell_completion import get_completion_class

from judge.cli.main import cli


@click.command("completion")
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
def command(shell: str) -> None:
    """Print the script for tab completion in a shell.

    \b
    Examples:
      judge completion bash >> ~/.bashrc
      judge completion zsh >> ~/.zshrc
      judge completion fish > ~/.config/fish/completions/judge.fish
    """
    completion = get_completion_class(shell)
    assert completion is not None
    click.echo(completion(cli, {}, "judge", "_JUDGE_COMPLETE").source())
