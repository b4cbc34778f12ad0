"""An audit's handler takes the bank's exception when exceptions are flat, and leaves it when they are level-aware."""

from aspectfun.calculi.monascheme import Exceptions, LevelAware, Levels, call, deploy_fluid, function, run


@function
def withdraw(amount):
    if amount > 100:
        raise ValueError("not enough money")
    return f"paid {amount}"


def audit(proceed, amount):
    try:
        return (yield proceed(amount))
    except ValueError as problem:
        return f"the audit caught: {problem}"


@function
def customer():
    try:
        return (yield withdraw(500))
    except ValueError as problem:
        return f"the customer caught: {problem}"


program = deploy_fluid(call(withdraw), audit, customer())

print(run(program, Exceptions(Levels())))
print(run(program, LevelAware(Levels())))
