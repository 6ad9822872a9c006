package category

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"loadline/tables"
)

func folderWith(t *testing.T, name, text string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, folder), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, folder, name), []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return dir
}

func expect(t *testing.T, dir, class string, want map[string]string) {
	t.Helper()
	company, err := Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	for description, category := range want {
		if got := marked(NewSorter(class, keywordsOf(class), company).Suggest(described(description))); got != category {
			t.Errorf("%s: got %s, want %s", description, got, category)
		}
	}
}

func TestACompanyAddsMakersModelsAndWords(t *testing.T) {
	dir := folderWith(t, machinesFile, "\ufeff"+`
[spellings]
dozer = "dzr"
[machines]
trencher = "slitter"
[makers."acme, acme works"]
otherwise = "?wheel loader"
"crawler crane" = "zz *"
[makers.cat]
"wheel loader" = "3##"
`)
	expect(t, dir, own, map[string]string{"Acme ZZ-90": "crane", "Acme Works Q": "light?",
		"DZR": "heavy", "Slitter": "light", "Cat 336": "light", "Cat D6": "heavy"})
	expect(t, t.TempDir(), own, map[string]string{"Cat 336": "heavy"})
	if _, err := tables.Load(dir); err != nil {
		t.Errorf("the folder was taken for an edition: %v", err)
	}
}

func TestACorrectionIsRememberedForItsClassAlone(t *testing.T) {
	dir := folderWith(t, rememberedFile, "[contractors-equipment]\n\"Big Red\" = \"fixed\"\n")
	company, _ := Load(dir)
	path, data, err := company.With(dir, own, []Correction{{Item{Description: "2015 CAT 336's"}, "light"}})
	if err == nil {
		err = os.WriteFile(path, data, 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
	expect(t, dir, own, map[string]string{"big red": "fixed", "2019 Cat-336'S": "light", "Cat 330": "heavy"})
	expect(t, dir, aais, map[string]string{"big red": "other?"})
	for _, wrong := range []Correction{{described("Dozer"), "other"}, {described(" - "), "light"}} {
		if _, _, err := company.With(dir, own, []Correction{wrong}); err == nil {
			t.Errorf("%v was taken", wrong)
		}
	}
}

func TestAFaultInACompanysFileIsNamed(t *testing.T) {
	for _, c := range [][3]string{
		{machinesFile, "[makers.acme]\ncrain = 'x'", `"crain" is no kind`},
		{machinesFile, "[makers.acme]\ncrane = '1*'", `"1*" cannot be read`},
		{machinesFile, "[machines]\ncrane = 'a +'", `"a +" of "crane"`},
		{machinesFile, "\n[machine]\ncrane = 'a'", "line 2"},
		{machinesFile, "[machines]\ncrane = ['a']", "line 2"},
		{machinesFile, "[machines]\n'' = 'a'", "cannot be read"},
		{machinesFile, strings.Repeat("#", largestFile+1), "1 MB"},
		{rememberedFile, "[contractors-equipment]\nx = 'cranes'", "those are fixed"},
		{rememberedFile, "[cargo]\nx = 'crane'", `"cargo" is no class`},
	} {
		_, err := Load(folderWith(t, c[0], c[1]))
		if err == nil || !strings.Contains(err.Error(), c[0]) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%.40q: %v", c[1], err)
		}
	}
}
