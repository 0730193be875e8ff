package folder

import (
	"path/filepath"
	"strconv"
	"strings"

	"conesweep/internal/config"
)

// LoadLines returns lines of code that load the dataset, each after its library's name.
func (d *Dataset) LoadLines() (lines [][2]string) {
	python := strconv.Quote(d.Dir)
	glob := filepath.Join(globEscapes.Replace(d.Dir), "*."+d.Manifest.Config.Output.Format)
	if len(d.Foreign())+len(d.Strays()) > 0 { // given the folder, pyarrow would read those too
		glob = filepath.Join(filepath.Dir(glob), "part-"+filepath.Base(glob))
		python = "sorted(glob.glob(" + strconv.Quote(glob) + "))"
	}
	switch d.Manifest.Config.Output.Format {
	case config.Parquet:
		// pandas's other engine misreads delta encoding in silence, and its own types make an object of each tree node.
		return [][2]string{
			{"pandas", "pandas.read_parquet(" + python + `, engine="pyarrow", dtype_backend="pyarrow")`},
			{"DuckDB", "SELECT * FROM '" + strings.ReplaceAll(glob, "'", "''") + "'"},
			{"polars", "polars.read_parquet(" + strconv.Quote(glob) + ")"},
		}
	case config.Arrow:
		return [][2]string{
			{"pandas", "pyarrow.dataset.dataset(" + python + `, format="arrow").to_table().to_pandas(types_mapper=pandas.ArrowDtype)`},
			{"polars", "polars.read_ipc(" + strconv.Quote(glob) + ")"},
		}
	}
	return nil
}

var globEscapes = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")
