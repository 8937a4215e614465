"""Steps that the tests in a browser share."""


def visit(page, address):
    page.goto(address)
    page.wait_for_selector("main[aria-busy=false]")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def word(page, side, index):
    return page.locator(f'.canvas [data-side="{side}"][data-words="{index}"]')


def link(page, source, target):
    return page.locator(f'.link[data-source="{source}"][data-target="{target}"]')
