from bench import files


def test_p(catalog, tmp_path):
    f = [getattr(files, n) for n in dir(files) if "drive" in n.lower() or "list" in n.lower()]
    print(f)
