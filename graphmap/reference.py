"""Passing a named tuple of arrays between kernels by reference.

Numba passes a tuple by value, seven words for each array. For the search's sixty arrays, that copying takes most
of both the running time and the compile time. A reference reads just like the tuple, but is one pointer.
"""

from typing import TYPE_CHECKING, Any, TypeVar

from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model

T = TypeVar("T")


class Reference(types.Type):  # type: ignore[misc]
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"Reference({target})")

    @property
    def key(self) -> Any:
        return self.target

    @property
    def mangling_args(self) -> tuple[str, tuple[()]]:
        return f"Reference{self.target.instance_class.__name__}", ()

    def field(self, name: str) -> Any:
        """Returns the type of a field. A field that is itself a named tuple is a reference too."""
        member = self.target[self.target.fields.index(name)]
        return Reference(member) if isinstance(member, types.BaseNamedTuple) else member


class _Fields(AttributeTemplate):  # type: ignore[misc]
    key = Reference

    def generic_resolve(self, reference: Reference, name: str) -> Any:
        return reference.field(name) if name in reference.target.fields else None


def _read_field(context: Any, builder: Any, reference: Reference, pointer: Any, name: str) -> Any:
    pointer = builder.bitcast(pointer, context.get_value_type(reference.target).as_pointer())
    member = cgutils.gep_inbounds(builder, pointer, 0, reference.target.fields.index(name))
    if isinstance(reference.field(name), Reference):
        return builder.bitcast(member, cgutils.voidptr_t)
    value = builder.load(member)
    if context.enable_nrt:
        context.nrt.incref(builder, reference.field(name), value)
    return value


def _take_reference(_: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.bitcast(cgutils.alloca_once_value(builder, arguments[0]), cgutils.voidptr_t)

    return Reference(value)(value), generate


register_model(Reference)(models.OpaqueModel)
infer_getattr(_Fields)
lower_getattr_generic(Reference)(_read_field)

if TYPE_CHECKING:

    def by_reference(value: T) -> T:
        """Returns a reference to a named tuple. Only a kernel may call this, and use the result until it returns."""

else:
    by_reference = intrinsic(_take_reference)
