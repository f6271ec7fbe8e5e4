"""The dispatcher's page: served live by the API, or written as one offline file."""
