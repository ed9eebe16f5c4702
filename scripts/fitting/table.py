"""Reads and writes core/adaptive/weights.c."""

import base64
import pathlib
import re
import textwrap

import numpy as np
import torch

from network import Network

PATH = pathlib.Path(__file__).parents[2] / "core/adaptive/weights.c"
UNIT, BITS = 512, 12
ZERO, PLACES = 2 ** (BITS - 1), 2 ** np.arange(BITS)[::-1]


def head(name: str, network: Network) -> str:
    shape = ", ".join(map(str, network.shape))
    return f"const RspWeightTable rsp_weights_{name} = {{ {{ {shape} }},"


def read(name: str, network: Network) -> None:
    """Leaves a network as it is if the table has none of its name and shape."""
    found = re.search(re.escape(head(name, network)) + "([^}]*)", PATH.read_text())
    if found:
        bits = np.unpackbits(np.frombuffer(base64.b64decode(found[1]), "u1"))
        numbers = torch.tensor((bits.reshape(-1, BITS) @ PLACES - ZERO) / UNIT)
        parts = network.parameters()
        for part, values in zip(parts, numbers.split([part.numel() for part in parts])):
            part.copy_(values.view_as(part))


def write(networks: dict[str, Network]) -> None:
    text = ("/* The networks' weights. scripts/fit-adaptive writes this. */\n"
            '#include "core/adaptive/weights.h"\n\n/* clang-format off */')
    for name, network in networks.items():
        weights = torch.cat([part.detach().flatten() for part in network.parameters()]).numpy()
        numbers = np.round(weights * UNIT).astype(int) + ZERO
        if numbers.min() < 0 or numbers.max() >= 2 ** BITS or len(numbers) % 2:
            raise OverflowError(f"the weights of {name} do not fit in pairs of {BITS} bits")
        digits = base64.b64encode(np.packbits(numbers[:, None] & PLACES > 0).tobytes()).decode()
        rows = "".join(f'  "{row}"\n' for row in textwrap.wrap(digits, 96))
        text += f"\n{head(name, network)}\n{rows}}};\n"
    PATH.write_text(text)
