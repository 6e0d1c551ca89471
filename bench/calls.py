"""A segsweep function applied to a table, as SQL and as a label."""
from dataclasses import dataclass


@dataclass(frozen=True)
class Call:
    function: str
    allow: str = "none"
    column: str = "seg"

    def __str__(self) -> str:
        if self.allow == "none":
            return self.function
        return f"{self.function}, '{self.allow}'"

    def sql(self, table: str) -> str:
        """A query of one value, so that no time goes into sending rows."""
        shape, allow = self.column, f"'{self.allow}'"
        if self.function == "pairs":
            return ("SELECT count(*) FROM segsweep_pairs("
                    f"'SELECT id, {shape} FROM {table}', {allow})")
        if self.function == "is_simple":
            return (f"SELECT bool_and(segsweep_is_simple({shape}, {allow})) "
                    f"FROM {table}")
        if self.function == "svg":
            return (f"SELECT length(segsweep_svg(id, {shape}, {allow})) "
                    f"FROM {table}")
        arguments = ["id", shape] if self.function == "first" else [shape]
        if self.allow != "none":
            arguments.append(allow)
        return (f"SELECT segsweep_{self.function}({', '.join(arguments)}) "
                f"FROM {table}")
