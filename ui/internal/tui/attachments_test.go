package tui

import (
	"os"
	"strings"
	"testing"
)

const brokersMessage = "From: Made-up Broker <broker@brokers.example>\nTo: desk@insurer.example\nSubject: Ridge\n\nPlease quote.\n"

func TestFilesAreAttachedAndSavedOutByKeys(t *testing.T) {
	t.Chdir(t.TempDir())
	u := withQuotes(t, haulage).types("p").sees("Files of Q-000001", "No file is kept")
	u.types("a").pastes(u.file("photo.jpg", "pixels")).types("<enter>").sees("Attached 1 file", "photo.jpg 6 bytes")
	u.pastes(u.file("note.eml", brokersMessage)).sees("2 files", "note.eml")
	u.types("<up><enter><enter>z<enter>")
	for name, start := range map[string]string{"photo.jpg": "pixels", "Q-000001-file.zip": "PK"} {
		if file, err := os.ReadFile(name); err != nil || !strings.HasPrefix(string(file), start) {
			t.Errorf("%s starts %.10q: %v", name, file, err)
		}
	}
}

func TestAPaperIsSavedAsAReplyByKeys(t *testing.T) {
	t.Chdir(t.TempDir())
	u := withQuotes(t, haulage).types("em").sees("no e-mail address for the producer").types("<esc><esc>p")
	u.pastes(u.file("note.eml", brokersMessage)).types("<esc>e<tab>m").sees("The worksheet is not for the broker")
	u.types("<esc><tab>").sees("QUESTIONS ON YOUR SUBMISSION").types("m").sees("To: Made-up Broker <broker@brokers.example>", "RE: Ridge")
	u.types("<enter>")
	if file, err := os.ReadFile("Q-000001-rev1-questions.eml"); err != nil || !strings.HasPrefix(string(file), "X-Unsent: 1") {
		t.Errorf("the reply starts %.20q: %v", file, err)
	}
}
