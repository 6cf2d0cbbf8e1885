"""Time [onepole~] beside [lop~] in libpd on WebAssembly, under node, and print a Markdown table."""

from pdhost import WASM_PD
from timing import Load, Row, measure

COPIES = 200


def main() -> None:
    print("\n| `onepole~` on WebAssembly | ns | `lop~`'s ns, fixed | Speed over `lop~` |")
    print("|---|--:|--:|--:|")
    for path in ("simd128", "scalar"):
        for modulated in (False, True):
            ours, peer = measure(Row("", Load("firstorder/onepole~ 1000", modulated, COPIES),
                                     Load("lop~ 1000", False, COPIES), host=WASM_PD, simd=path))
            print(f"| {'modulated' if modulated else 'fixed'}, {path} | {ours:.2f} | {peer:.2f} "
                  f"| {peer / ours:.2f}× |", flush=True)


if __name__ == "__main__":
    main()
