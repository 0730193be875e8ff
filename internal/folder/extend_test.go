package folder

import (
	"os"
	"testing"

	"conesweep/internal/disk"
	kit "conesweep/internal/testkit"
)

func extend(t *testing.T, dir string, parts int) *Dataset {
	kit.Must(t, must(PrepareExtension(dir, planned(parts), disk.Disk{})).Begin())
	return must(Open(dir))
}

func TestAnExtensionKeepsThePartsAndDropsTheMark(t *testing.T) {
	old := sealed(t)
	must(old.WriteReport(nil))
	for _, dir := range []string{old.Dir, t.TempDir()} {
		nothing := must(PrepareExtension(dir, planned(3), disk.Disk{}))
		kit.Equal(t, "there is nothing to do", []any{nothing.Before, nothing.Begin()}, []any{nil, nil})
	}
	bySecondShard := must(PrepareExtension(old.Dir, planned(5), disk.Disk{}))
	d := extend(t, old.Dir, 5)
	kit.Must(t, bySecondShard.Begin())
	files := kit.Contents(t, d.Dir)
	kit.Equal(t, "extended", []any{must(d.Survey(0, 1)).Missing, files[successName], files[reportName]}, []any{[]int{3, 4}, "", ""})
	kit.Equal(t, "every part has its receipt", len(d.Manifest.Stages[0].Unreceipted), 0)

	_, err := PrepareExtension(d.Dir, planned(9, "checks=[adjacent]"), disk.Disk{})
	wantError(t, err, "cannot be extended to this config")
}

func TestAPartWithoutAReceiptIsKeptOnlyIfItHasItsHash(t *testing.T) {
	old := sealed(t)
	kit.Must(t, os.RemoveAll(old.path(receiptsName)))
	flip(t, old.PartPath(1))
	d := extend(t, old.Dir, 5)
	for index, isKept := range []bool{true, false, true} {
		receipt := must(writePart(d, index, 7))
		kit.Equal(t, "kept, and intact", []bool{receipt.Part == old.Manifest.Parts[index], must(d.Intact(index, receipt.Part))}, []bool{isKept, true})
	}
}

func TestCuttingBackStopsAtTheLastFileOrReceipt(t *testing.T) {
	for _, lose := range []func(*Dataset, int) string{(*Dataset).PartPath, (*Dataset).receiptPath} {
		d := extend(t, sealed(t).Dir, 90)
		must(writePart(d, 6, 5))
		kit.Must(t, os.Remove(lose(d, 6)))
		_, err := PrepareExtension(d.Dir, planned(6), disk.Disk{})
		wantError(t, err, "finished parts up to id 6")
		kit.Equal(t, "parts", extend(t, d.Dir, 7).Manifest.PartCount(), 7)
	}
}

func TestCuttingBackKeepsAnEarlierStageThatIsUnfinished(t *testing.T) {
	d := extend(t, begun(t, planned(4), 0).Dir, 90)
	_, err := PrepareExtension(d.Dir, planned(2), disk.Disk{})
	wantError(t, err, "up to id 3")
	kit.Equal(t, "missing", must(extend(t, d.Dir, 5).Survey(0, 1)).Missing, []int{1, 2, 3, 4})
}
