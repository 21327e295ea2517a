"""The declarations that a component's class body is made of."""

from trnpy.component.declarations.base import (
    ANY_SIZE,
    REQUIRED,
    Declaration,
    Direction,
    Role,
    UsualRange,
)
from trnpy.component.declarations.parameters import Choice, File, Parameter, Text
from trnpy.component.declarations.signals import Alert, Input, Output
from trnpy.component.declarations.states import Alarm, Mode, State
from trnpy.component.declarations.work import Work

__all__ = [
    "ANY_SIZE",
    "REQUIRED",
    "Alarm",
    "Alert",
    "Choice",
    "Declaration",
    "Direction",
    "File",
    "Input",
    "Mode",
    "Output",
    "Parameter",
    "Role",
    "State",
    "Text",
    "UsualRange",
    "Work",
]
