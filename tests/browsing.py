"""Steps that the tests in a browser share."""


def visit(page, address):
    page.goto(address)
    page.wait_for_selector("main[aria-busy=false]")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)
