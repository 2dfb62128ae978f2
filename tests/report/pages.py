"""Working the HTML report as a curator does."""

from graphrepair.syntax.names import local_name


def choose(page, mapping, verdict):
    page.get_by_role("group", name=mapping, exact=True).get_by_role("button", name=verdict).click()


def download(page, path):
    with page.expect_download() as started:
        page.get_by_role("button", name="Download decisions").click()
    assert started.value.suggested_filename == "decisions.sssom.tsv"
    started.value.save_as(path)
    return path


def removed(result):
    return {" ".join(map(local_name, removal.mapping[:2])) for removal in result.removed}


def boxes(page):
    return page.locator(".box > span").all_text_contents()
