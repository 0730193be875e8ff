package codec

import (
	"github.com/apache/arrow/go/v15/arrow"

	"conesweep/internal/manifest"
)

// Dictionary returns the name, type and meaning of each column.
func Dictionary(m *manifest.Manifest) (entries [][3]string) {
	for _, c := range newTable(m).columns {
		kind := typeName(c.field.Type)
		if c.field.Nullable {
			kind += ", or null"
		}
		entries = append(entries, [3]string{c.field.Name, kind, c.meaning})
	}
	return entries
}

func typeName(kind arrow.DataType) string {
	switch kind := kind.(type) {
	case *arrow.ListType:
		return "list of " + typeName(kind.Elem())
	case *arrow.StringType:
		return "decimal text"
	}
	return kind.Name()
}
